//! Finds the cheapest way round a contour, as a shortest path through the places of its joints.
//!
//! A joint has the index of the piece that starts there, and one more joint at the end is the first
//! again. A route must end at the place where it began, so there is a search for each of those.

use std::ops::Range;

use super::free_fit::{Candidate, Fitter, FreeFit};
use super::pieces::Piece;
use super::{GridPoint, MOST_PLACES, Segment};

const MOST_PIECES_PER_SEGMENT: usize = 10;
const POINTS_OF_A_CURVE: f64 = 2.0;

/// The cheapest known way to one place of one joint.
#[derive(Clone, Copy)]
struct Arrival {
    /// The wrong area and the price of the points together.
    cost: f64,
    /// Where its last segment starts.
    start_joint: usize,
    start_place: usize,
    control: Option<GridPoint>,
}

struct Routes<'a> {
    pieces: &'a [Piece],
    point_price: f64,
    /// By the place where the route began, then by joint, then by place.
    arrivals: Vec<Vec<[Arrival; MOST_PLACES]>>,
}

pub(super) fn cheapest(pieces: &[Piece], point_price: f64) -> Vec<Segment> {
    let Some(first) = pieces.first() else { return Vec::new() };
    let unreached = Arrival { cost: f64::INFINITY, start_joint: 0, start_place: 0, control: None };
    let mut arrivals = vec![vec![[unreached; MOST_PLACES]; pieces.len() + 1]; first.places.len()];
    for (place, search) in arrivals.iter_mut().enumerate() {
        search[0][place].cost = 0.0;
    }
    let mut routes = Routes { pieces, point_price, arrivals };
    let mut fitter = Fitter::new(pieces);
    for start in 0..pieces.len() {
        for end in start + 1..=pieces.len().min(start + MOST_PIECES_PER_SEGMENT) {
            let may_grow = routes.try_run(start..end, &mut fitter);
            if !may_grow || routes.joint(end).begins_segment {
                break;
            }
        }
    }
    routes.segments()
}

impl Routes<'_> {
    fn joint(&self, index: usize) -> &Piece {
        self.pieces.get(index).unwrap_or(&self.pieces[0])
    }

    /// Tries some pieces as one segment. Returns false if they turn out to be too many for that.
    fn try_run(&mut self, run: Range<usize>, fitter: &mut Fitter<'_>) -> bool {
        let line = fitter.line(run.clone());
        if let Some(line) = &line {
            self.try_fit(&run, line, 0.0);
            if line.is_exact() {
                return true;
            }
        }
        // A longer curve has usually reached the same joint for less than these points cost.
        let curve_price = POINTS_OF_A_CURVE * self.point_price;
        if self.pairs_of_places(&run).all(|places| self.budget(&run, places) <= curve_price) {
            return true;
        }
        let Some(curve) = fitter.curve(run.clone()) else { return line.is_some() };
        self.try_fit(&run, &curve, curve_price);
        true
    }

    /// Every place of its start with every place of its end.
    fn pairs_of_places(&self, run: &Range<usize>) -> impl Iterator<Item = (usize, usize)> + use<> {
        let end_places = 0..self.joint(run.end).places.len();
        (0..self.joint(run.start).places.len())
            .flat_map(move |start| end_places.clone().map(move |end| (start, end)))
    }

    /// A segment that costs this much or more would improve no route.
    fn budget(&self, run: &Range<usize>, (start, end): (usize, usize)) -> f64 {
        let mut budget = 0.0;
        for search in &self.arrivals {
            // Where neither place has been reached, this is not a number, and so not greater.
            let gap = search[run.end][end].cost - search[run.start][start].cost;
            if gap > budget {
                budget = gap;
            }
        }
        budget
    }

    /// The points of any segment that is made from `fit` cost at least `least_price`.
    fn try_fit(&mut self, run: &Range<usize>, fit: &FreeFit, least_price: f64) {
        for (start_place, end_place) in self.pairs_of_places(run) {
            let most_wrong_area = self.budget(run, (start_place, end_place)) - least_price;
            if most_wrong_area <= 0.0 {
                continue;
            }
            let start = self.joint(run.start).places[start_place];
            let end = self.joint(run.end).places[end_place];
            let Some(Candidate { wrong_area, control }) = fit.between(start, end, most_wrong_area)
            else {
                continue;
            };
            let points = Segment { control, end }.stored_point_count(start);
            let step = wrong_area + self.point_price * f64::from(points);
            for search in &mut self.arrivals {
                let cost = search[run.start][start_place].cost + step;
                let arrival = &mut search[run.end][end_place];
                if cost < arrival.cost {
                    *arrival = Arrival { cost, start_joint: run.start, start_place, control };
                }
            }
        }
    }

    /// Those of the cheapest route that ends where it began.
    fn segments(&self) -> Vec<Segment> {
        let mut joint = self.pieces.len();
        let costs = self
            .arrivals
            .iter()
            .enumerate()
            .map(|(place, search)| (place, search[joint][place].cost));
        let cheapest =
            costs.filter(|(_, cost)| cost.is_finite()).min_by(|(_, a), (_, b)| a.total_cmp(b));
        let Some((mut place, _)) = cheapest else { return Vec::new() };
        let search = &self.arrivals[place];
        let mut segments = Vec::new();
        while joint > 0 {
            let Arrival { start_joint, start_place, control, .. } = search[joint][place];
            let segment = Segment { control, end: self.joint(joint).places[place] };
            if segment.stored_point_count(self.joint(start_joint).places[start_place]) > 0 {
                segments.push(segment);
            }
            (joint, place) = (start_joint, start_place);
        }
        segments.reverse();
        segments
    }
}

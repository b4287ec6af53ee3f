//! Describes what the private tables hold. The names of the fields are those of a dump, so they
//! must not change.

use std::collections::BTreeMap;

#[cfg(feature = "cli")]
use serde::{Deserialize, Serialize};

use super::values::{GlyphColor, Hex, Scaled, TagName};

/// Tables or sub-tables that are not understood, in order.
pub(super) type Unknown = Vec<(TagName, Hex)>;
pub(super) type ByGlyph<T> = BTreeMap<u16, T>;

/// Coordinates are stored in 256ths of a font unit.
pub(super) const COORDINATE_SCALE: i32 = 256;
pub(super) type Coordinate = Scaled<COORDINATE_SCALE>;
/// X and Y.
pub(super) type Point = [Coordinate; 2];

#[cfg(feature = "cli")]
fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// Declares a struct whose fields may be left out of a dump when they are empty.
macro_rules! sparse {
    ($(#[$about:meta])* $name:ident { $($(#[$field_about:meta])* $field:ident: $kind:ty,)* }) => {
        $(#[$about])*
        #[derive(Clone, Debug, Default, PartialEq)]
        #[cfg_attr(feature = "cli", derive(Serialize, Deserialize))]
        #[cfg_attr(feature = "cli", serde(default, deny_unknown_fields))]
        pub(crate) struct $name {
            $(
                $(#[$field_about])*
                #[cfg_attr(feature = "cli", serde(skip_serializing_if = "is_default"))]
                pub $field: $kind,
            )*
        }
    };
}

/// The version of the dump format.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "cli", derive(Serialize, Deserialize))]
pub(crate) enum Version {
    #[default]
    #[cfg_attr(feature = "cli", serde(rename = "fontc-tables/1"))]
    First,
}

#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "cli", derive(Serialize, Deserialize))]
#[cfg_attr(feature = "cli", serde(deny_unknown_fields))]
pub(crate) struct Tables {
    pub format: Version,
    #[cfg_attr(feature = "cli", serde(rename = "PfEd", skip_serializing_if = "Option::is_none"))]
    pub pfed: Option<PfEd>,
    #[cfg_attr(feature = "cli", serde(rename = "TeX", skip_serializing_if = "Option::is_none"))]
    pub tex: Option<Tex>,
    #[cfg_attr(feature = "cli", serde(rename = "BDF", skip_serializing_if = "Option::is_none"))]
    pub bdf: Option<Vec<Strike>>,
    #[cfg_attr(feature = "cli", serde(rename = "FFTM", skip_serializing_if = "Option::is_none"))]
    pub fftm: Option<Timestamps>,
    #[cfg_attr(feature = "cli", serde(default, skip_serializing_if = "Vec::is_empty"))]
    pub unknown: Unknown,
}

sparse!(PfEd {
    font_comment: Option<String>,
    font_log: Option<String>,
    glyph_comments: ByGlyph<String>,
    glyph_colors: ByGlyph<GlyphColor>,
    cvt_names: Vec<Option<String>>,
    gsub_lookups: Vec<Lookup>,
    gpos_lookups: Vec<Lookup>,
    guides: Option<Guides>,
    layers: Vec<Layer>,
    unknown: Unknown,
});

sparse!(
    /// Names bind to the lookups of GSUB or GPOS by position.
    Lookup {
        name: Option<String>,
        subtables: Vec<Subtable>,
    }
);

sparse!(Subtable {
    name: Option<String>,
    anchors: Vec<Option<String>>,
});

sparse!(Guides {
    vertical: Vec<Guide>,
    horizontal: Vec<Guide>,
    /// All the guides as contours, diagonal and curved ones too.
    drawing: Option<Drawing>,
});

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "cli", derive(Serialize, Deserialize))]
#[cfg_attr(feature = "cli", serde(deny_unknown_fields))]
pub(crate) struct Guide {
    pub position: i16,
    #[cfg_attr(feature = "cli", serde(skip_serializing_if = "Option::is_none"))]
    pub name: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "cli", derive(Serialize, Deserialize))]
#[cfg_attr(feature = "cli", serde(deny_unknown_fields))]
pub(crate) struct Layer {
    pub name: Option<String>,
    pub kind: LayerKind,
    #[cfg_attr(feature = "cli", serde(default))]
    pub foreground: bool,
    pub glyphs: ByGlyph<Drawing>,
}

/// The numbers are those that the `layr` sub-table stores.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "cli", derive(Serialize, Deserialize))]
#[cfg_attr(feature = "cli", serde(rename_all = "lowercase"))]
pub(crate) enum LayerKind {
    Spiro = 1,
    Quadratic = 2,
    Cubic = 3,
}

sparse!(
    /// What one glyph has in one layer. A spiro layer has spiros, and the others have contours.
    Drawing {
        contours: Vec<Contour>,
        spiros: Vec<Spiro>,
        references: Vec<Reference>,
    }
);

/// Its points are in absolute coordinates.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "cli", derive(Serialize, Deserialize))]
#[cfg_attr(feature = "cli", serde(deny_unknown_fields))]
pub(crate) struct Contour {
    #[cfg_attr(feature = "cli", serde(skip_serializing_if = "Option::is_none"))]
    pub name: Option<String>,
    pub closed: bool,
    pub start: Point,
    pub segments: Vec<Segment>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "cli", derive(Serialize, Deserialize))]
#[cfg_attr(feature = "cli", serde(rename_all = "lowercase"))]
pub(crate) enum Segment {
    Line(Point),
    /// A quadratic's control point. The curve ends half way to the next one.
    Control(Point),
    Quadratic([Point; 2]),
    Cubic([Point; 3]),
}

impl Segment {
    pub(super) fn points_mut(&mut self) -> &mut [Point] {
        match self {
            Self::Line(only) | Self::Control(only) => std::slice::from_mut(only),
            Self::Quadratic(points) => points,
            Self::Cubic(points) => points,
        }
    }
}

sparse!(Spiro {
    name: Option<String>,
    /// The type of each point, then X and Y.
    points: Vec<(char, Coordinate, Coordinate)>,
});

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "cli", derive(Serialize, Deserialize))]
#[cfg_attr(feature = "cli", serde(deny_unknown_fields))]
pub(crate) struct Reference {
    pub glyph: u16,
    pub matrix: [Scaled<32768>; 6],
}

sparse!(
    /// The lists by glyph are in font units, and may end early.
    Tex {
        /// As stored, in 1/1048576ths.
        parameters: Vec<(TagName, i32)>,
        heights_and_depths: Vec<[i16; 2]>,
        script_offsets: Vec<[i16; 2]>,
        italic_corrections: Vec<i16>,
        /// What FontForge's writer pushes beyond the counted corrections.
        italic_surplus: Vec<i16>,
        unknown: Unknown,
    }
);

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "cli", derive(Serialize, Deserialize))]
#[cfg_attr(feature = "cli", serde(deny_unknown_fields))]
pub(crate) struct Strike {
    pub ppem: u16,
    pub properties: Vec<Property>,
}

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "cli", derive(Serialize, Deserialize))]
#[cfg_attr(feature = "cli", serde(deny_unknown_fields))]
pub(crate) struct Property {
    pub name: String,
    pub value: Value,
    /// A line of the BDF header, as opposed to one of its property block.
    #[cfg_attr(feature = "cli", serde(default, skip_serializing_if = "is_default"))]
    pub header: bool,
}

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "cli", derive(Serialize, Deserialize))]
#[cfg_attr(feature = "cli", serde(rename_all = "lowercase"))]
pub(crate) enum Value {
    String(String),
    Atom(String),
    Int(i32),
    Uint(u32),
}

/// The dates are in Unix time.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "cli", derive(Serialize, Deserialize))]
#[cfg_attr(feature = "cli", serde(deny_unknown_fields))]
pub(crate) struct Timestamps {
    /// The date of the FontForge that wrote the font.
    pub fontforge: i64,
    pub created: i64,
    pub modified: i64,
}

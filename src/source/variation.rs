//! The axes and named instances of a variable font, and the choice of one place among them.

use super::container::Tables;
use crate::base::bytes::big_endian;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::wording::list;
use crate::opentype::{Tag, tag_name};

/// A value for each axis of a font, in the font's order. Empty for the default instance.
pub(super) type Location = Vec<(Tag, f32)>;

pub(crate) struct Axis {
    tag: Tag,
    pub min: f32,
    pub default: f32,
    pub max: f32,
}

impl Axis {
    pub(crate) fn name(&self) -> String {
        tag_name(&self.tag)
    }
}

pub(crate) struct Instance {
    pub name: String,
    /// One for each axis.
    pub values: Vec<f32>,
}

/// The contents of the `fvar` table. A static font has neither axes nor instances.
#[derive(Default)]
pub(crate) struct Variations {
    pub axes: Vec<Axis>,
    pub instances: Vec<Instance>,
}

impl Tables {
    pub(crate) fn variations(&self) -> Variations {
        self.get(b"fvar").and_then(|fvar| Variations::parse(fvar, self)).unwrap_or_default()
    }
}

impl Variations {
    fn parse(fvar: &[u8], tables: &Tables) -> Option<Self> {
        const AXIS_SIZE: usize = 20;
        let field = |offset: usize| fvar.get(offset..offset + 2).map(big_endian);
        let fixed = |bytes: &[u8]| big_endian(bytes) as i32 as f32 / 65536.0;
        let (axis_count, instance_count, instance_size) = (field(8)?, field(12)?, field(14)?);
        let (axes, instances) = fvar.get(field(4)?..)?.split_at_checked(axis_count * AXIS_SIZE)?;
        let axes =
            axes.as_chunks::<AXIS_SIZE>().0.iter().map(|&[a, b, c, d, ref rest @ ..]| Axis {
                tag: [a, b, c, d],
                min: fixed(&rest[..4]),
                default: fixed(&rest[4..8]),
                max: fixed(&rest[8..12]),
            });
        let names = tables.names();
        let records = instances.chunks_exact(instance_size.max(1)).take(instance_count);
        let instances = records.filter_map(|record| {
            let values = record.get(4..4 + 4 * axis_count)?.chunks(4).map(fixed).collect();
            Some(Instance { name: names.get(big_endian(&record[..2]) as u16)?, values })
        });
        Some(Self { axes: axes.collect(), instances: instances.collect() })
    }

    /// Starts from the named `instance` or the default one, then applies `settings`.
    pub(super) fn locate(
        &self,
        instance: Option<&str>,
        settings: &[(String, f32)],
    ) -> Result<Location> {
        if self.axes.is_empty() {
            return Err(not_in_font("this is not a variable font, so it has no axes or instances")
                .with_help("leave out --axis and --instance, or use the family's variable font"));
        }
        let mut values = match instance {
            Some(name) => self.instance(name)?.values.clone(),
            None => self.axes.iter().map(|axis| axis.default).collect(),
        };
        for (name, value) in settings {
            let index = self.axis_index(name)?;
            let Axis { min, max, .. } = self.axes[index];
            if !(min..=max).contains(value) {
                return Err(not_in_font(format!("{name}={value} is outside the font's range"))
                    .with_help(format!("{name} runs from {min} to {max}")));
            }
            values[index] = *value;
        }
        Ok(self.axes.iter().map(|axis| axis.tag).zip(values).collect())
    }

    /// From -1 to 1 on each axis, before `avar`. ttf-parser would round these towards zero, and so
    /// miss a substitution that begins exactly at the location.
    #[cfg(not(feature = "hinting"))]
    pub(super) fn normalize(&self, location: &Location) -> Vec<ttf_parser::NormalizedCoordinate> {
        const ONE: f32 = 16384.0;
        let normalize = |(axis, &(_, value)): (&Axis, &(Tag, f32))| {
            let end = if value < axis.default { axis.min } else { axis.max };
            let share = (value - axis.default) / (end - axis.default).abs().max(f32::MIN_POSITIVE);
            ((share * ONE).round() as i16).into()
        };
        self.axes.iter().zip(location).map(normalize).collect()
    }

    /// The name of the instance at `location`, or else the axes that are not at their default.
    pub(super) fn label(&self, location: &Location) -> String {
        let values = || location.iter().map(|&(_, value)| value);
        let named =
            self.instances.iter().find(|instance| values().eq(instance.values.iter().copied()));
        let moved = self.axes.iter().zip(values()).filter(|(axis, value)| axis.default != *value);
        let settings: Vec<_> =
            moved.map(|(axis, value)| format!("{}{value}", axis.name())).collect();
        named.map_or_else(|| settings.join(" "), |instance| instance.name.clone())
    }

    fn instance(&self, name: &str) -> Result<&Instance> {
        let plain = |name: &str| name.to_lowercase().replace([' ', '-', '_'], "");
        self.instances.iter().find(|each| plain(&each.name) == plain(name)).ok_or_else(|| {
            let names = list(self.instances.iter().map(|each| &each.name), "and");
            not_in_font(format!("the font has no instance '{name}'")).with_help(
                if names.is_empty() {
                    self.axes_help()
                } else {
                    format!("its instances are {names}")
                },
            )
        })
    }

    /// Case tells a font's own axes from the registered ones, so an exact match comes first.
    fn axis_index(&self, name: &str) -> Result<usize> {
        let exact = self.axes.iter().position(|axis| axis.name() == name);
        exact
            .or_else(|| self.axes.iter().position(|axis| axis.name().eq_ignore_ascii_case(name)))
            .ok_or_else(|| {
                not_in_font(format!("the font has no axis '{name}'")).with_help(self.axes_help())
            })
    }

    fn axes_help(&self) -> String {
        let ranges = self.axes.iter().map(|a| format!("{} ({} to {})", a.name(), a.min, a.max));
        format!("its axes are {}", list(ranges, "and"))
    }
}

fn not_in_font(text: impl Into<String>) -> Error {
    Error::new(ErrorKind::NotInFont, text)
}

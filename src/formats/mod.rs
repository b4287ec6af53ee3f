//! The output formats, one module each. None of them knows another.

pub(crate) mod cff;
pub(crate) mod fsed;
pub(crate) mod qff;
pub(crate) mod qof;

/// A kind of file that fontc writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Qff,
    Qof,
    Fsed,
    OtCff,
    /// Standard CFF, outside any OpenType font.
    Cff,
    Otf,
}

impl From<cff::Flavor> for Format {
    fn from(flavor: cff::Flavor) -> Self {
        match flavor {
            cff::Flavor::OtCff => Self::OtCff,
            cff::Flavor::Standard => Self::Cff,
        }
    }
}

impl Format {
    /// Recognises a file by how it begins, whether or not the rest is sound.
    pub(crate) fn of(head: &[u8]) -> Option<Self> {
        match head {
            [b'Q', b'O', b'F', ..] => Some(Self::Qof),
            [b'F', b'S', b'E', b'D', ..] => Some(Self::Fsed),
            [_, _, _, _, _, b'Q', b'F', b'F', ..] => Some(Self::Qff),
            [b'O', b'T', b'T', b'O', ..] => Some(Self::Otf),
            _ => cff::Block::recognises(head).map(Self::from),
        }
    }

    pub(crate) fn extension(self) -> &'static str {
        match self {
            Self::Qff => "qff",
            Self::Qof => "qof",
            Self::Fsed => "fsed",
            Self::OtCff => "otcff",
            Self::Cff => "cff",
            Self::Otf => "otf",
        }
    }
}

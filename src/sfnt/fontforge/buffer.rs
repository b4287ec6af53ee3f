//! Bytes under construction, whose fields refuse what does not fit them.

/// What a table cannot hold, as the end of a sentence.
pub(super) type Fault = &'static str;

const TOO_MUCH: Fault = "so much: one of its 16-bit counts or offsets would overflow";

#[derive(Default)]
pub(super) struct Buffer(pub Vec<u8>);

impl Buffer {
    pub(super) fn words(&mut self, values: impl IntoIterator<Item = usize>) -> Result<(), Fault> {
        for value in values {
            self.0.extend(u16::try_from(value).map_err(|_| TOO_MUCH)?.to_be_bytes());
        }
        Ok(())
    }

    /// Leaves room to be filled in later, and returns where it begins.
    pub(super) fn reserve(&mut self, size: usize) -> usize {
        self.0.resize(self.0.len() + size, 0);
        self.0.len() - size
    }

    pub(super) fn set(&mut self, at: usize, bytes: &[u8]) {
        self.0[at..at + bytes.len()].copy_from_slice(bytes);
    }

    /// Makes the 16-bit offset at `at` point to what comes next.
    pub(super) fn link(&mut self, at: usize) -> Result<(), Fault> {
        self.set(at, &u16::try_from(self.0.len()).map_err(|_| TOO_MUCH)?.to_be_bytes());
        Ok(())
    }

    pub(super) fn link_long(&mut self, at: usize) {
        self.set(at, &(self.0.len() as u32).to_be_bytes());
    }

    pub(super) fn string(&mut self, text: &str) -> Result<(), Fault> {
        if text.contains('\0') {
            return Err("a string with a NUL in it");
        }
        self.0.extend(text.bytes().chain([0]));
        Ok(())
    }

    /// Appends the name, if there is one, and makes the offset at `at` point to it.
    pub(super) fn name(&mut self, at: usize, name: Option<&String>) -> Result<(), Fault> {
        name.map_or(Ok(()), |name| self.link(at).and_then(|()| self.string(name)))
    }

    /// A count of runs of consecutive glyphs, then the first, the last and room for 32 bits for
    /// each. Returns each run with the position of that room.
    pub(super) fn ranges<'a, T>(
        &mut self,
        glyphs: &'a [(&'a u16, T)],
        glyph_count: u16,
        can_join: impl Fn(&T, &T) -> bool,
    ) -> Result<Vec<Range<'a, T>>, Fault> {
        if glyphs.last().is_some_and(|last| *last.0 >= glyph_count) {
            return Err(NO_SUCH_GLYPH);
        }
        let runs: Vec<_> =
            glyphs.chunk_by(|a, b| a.0 + 1 == *b.0 && can_join(&a.1, &b.1)).collect();
        self.words([runs.len()])?;
        let record = |run: &'a [(&u16, T)]| {
            self.words([run[0].0, run[run.len() - 1].0].map(|&glyph| glyph.into()))?;
            Ok((run, self.reserve(4)))
        };
        runs.into_iter().map(record).collect()
    }
}

type Range<'a, T> = (&'a [(&'a u16, T)], usize);

pub(super) const NO_SUCH_GLYPH: Fault = "data for a glyph that the font does not have";

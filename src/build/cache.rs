//! Font files that several jobs share, so that each is read and unpacked once.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use crate::base::error::Result;
use crate::base::input::Input;
use crate::formats;
use crate::source::{FaceSelector, FontFile, Source, Tables};

pub(super) struct OpenFile {
    file: FontFile,
    faces: Mutex<HashMap<usize, Arc<Tables>>>,
}

impl OpenFile {
    pub(super) fn new(input: &Input) -> Result<Self> {
        let file = formats::open_source(input).map_err(|error| error.at(input))?;
        Ok(Self { file, faces: Mutex::default() })
    }

    pub(super) fn face_count(&self) -> usize {
        self.file.face_count()
    }

    pub(super) fn index_of(&self, selector: &FaceSelector) -> Result<usize> {
        self.file.index_of(selector)
    }

    /// The first, if none is selected.
    pub(super) fn selected_face(&self, selector: Option<&FaceSelector>) -> Result<Arc<Tables>> {
        self.face(self.index_of(selector.unwrap_or(&FaceSelector::FIRST))?)
    }

    pub(super) fn face(&self, index: usize) -> Result<Arc<Tables>> {
        let mut faces = self.faces.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(tables) = faces.get(&index) {
            return Ok(Arc::clone(tables));
        }
        let tables = self.file.face(index)?;
        faces.insert(index, Arc::clone(&tables));
        Ok(tables)
    }
}

/// The fallbacks of a batch, which stay open while it runs.
#[derive(Default)]
pub(super) struct FontCache(HashMap<PathBuf, Arc<OpenFile>>);

impl FontCache {
    /// The face of a fallback, whose file is kept from now on.
    pub(super) fn keep_face(&mut self, source: &Source) -> Result<Arc<Tables>> {
        let font = self.open(&source.input)?;
        if let Some(path) = source.input.path_on_disk() {
            self.0.insert(path.to_owned(), Arc::clone(&font));
        }
        font.selected_face(source.choice.face.as_ref()).map_err(|error| error.at(&source.input))
    }

    /// A font that is not in the cache is closed again when the caller is done with it.
    pub(super) fn open(&self, input: &Input) -> Result<Arc<OpenFile>> {
        match input.path_on_disk().and_then(|path| self.0.get(path)) {
            Some(font) => Ok(Arc::clone(font)),
            None => OpenFile::new(input).map(Arc::new),
        }
    }
}

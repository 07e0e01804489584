//! A store on disk.

use std::{
    any::Any,
    fs::{self, File, TryLockError},
    io,
    path::PathBuf,
};

use tweakgen_schema::{
    file::{DRAFT_SUFFIX, Draft, retry_while_busy},
    path::canonical,
};

use super::Store;

/// No preset is near this size, and reading a larger file would stall a frame.
const MOST_BYTES: u64 = 64 << 20;

/// A folder on disk. It is created at the first write.
#[derive(Debug)]
pub(crate) struct Folder {
    path: PathBuf,
    lock: Option<Lock>,
}

/// A locked file. Windows may take a while to release the lock of a file that is merely closed.
#[derive(Debug)]
struct Lock(File);

impl Drop for Lock {
    fn drop(&mut self) {
        let _ = self.0.unlock();
    }
}

impl Folder {
    pub fn new(path: PathBuf) -> Self {
        Self { path, lock: None }
    }

    /// Windows cannot lock a file that is open only for appending.
    fn open_lock_file(&self, name: &str) -> io::Result<File> {
        File::options().write(true).create(true).truncate(false).open(self.path.join(name))
    }
}

impl Store for Folder {
    fn read(&self, name: &str) -> io::Result<Option<Vec<u8>>> {
        let path = self.path.join(name);
        match fs::metadata(&path) {
            Err(error)
                if matches!(
                    error.kind(),
                    io::ErrorKind::NotFound | io::ErrorKind::NotADirectory
                ) =>
            {
                Ok(None)
            }
            Ok(metadata) if !metadata.is_file() || metadata.len() > MOST_BYTES => {
                Err(io::Error::other("it is not a file of a preset's size"))
            }
            _ => fs::read(path).map(Some),
        }
    }

    fn write(&self, name: &str, bytes: &[u8]) -> io::Result<()> {
        fs::create_dir_all(&self.path)?;
        Draft::new(&self.path.join(name), bytes)?.synced()?.commit()
    }

    fn rename(&self, name: &str, new_name: &str) -> io::Result<()> {
        retry_while_busy(|| fs::rename(self.path.join(name), self.path.join(new_name)))
    }

    fn remove(&self, name: &str) -> io::Result<()> {
        retry_while_busy(|| fs::remove_file(self.path.join(name)))
    }

    fn list(&self) -> io::Result<Vec<String>> {
        match fs::read_dir(self.path.join(".")) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Vec::new()),
            entries => entries?
                .filter_map(|entry| {
                    entry.map(|entry| entry.file_name().into_string().ok()).transpose()
                })
                .collect(),
        }
    }

    fn claim(&mut self) -> io::Result<bool> {
        // An earlier claim of this store would pass for another program's.
        self.lock = None;
        fs::create_dir_all(&self.path)?;
        let file = self.open_lock_file("state.lock")?;
        match file.try_lock() {
            Err(TryLockError::WouldBlock) => return Ok(false),
            Err(TryLockError::Error(error)) => return Err(error),
            Ok(()) => self.lock = Some(Lock(file)),
        }
        // With no other copy running, a draft is what a killed one left.
        for draft in self.list()?.iter().filter(|name| name.ends_with(DRAFT_SUFFIX)) {
            self.remove(draft)?;
        }
        Ok(true)
    }

    fn locate(&self, name: &str) -> String {
        self.path.join(name).display().to_string()
    }

    fn lock(&self) -> Option<Box<dyn Any>> {
        // Windows cannot lock a folder, and `state.lock` stays locked for a whole run.
        let file = if cfg!(windows) {
            self.open_lock_file("save.lock").ok()?
        } else {
            File::open(self.path.join(".")).ok()?
        };
        file.lock().ok()?;
        Some(Box::new(Lock(file)))
    }

    fn folder(&self) -> Option<PathBuf> {
        let path = std::path::absolute(self.path.join(".")).ok()?;
        path.ancestors().find_map(|existing| {
            Some(canonical(existing).ok()?.join(path.strip_prefix(existing).ok()?))
        })
    }
}

#[cfg(test)]
mod tests {
    use std::thread;

    use super::*;

    #[test]
    fn a_claim_lasts_as_long_as_its_store() {
        let folder = tempfile::tempdir().unwrap();
        let [mut first, mut second] = [(); 2].map(|()| Folder::new(folder.path().join("state")));
        assert!(first.claim().unwrap() && first.claim().unwrap());
        assert!(!second.claim().unwrap());
        drop(first);
        assert!(second.claim().unwrap());
    }

    /// Release 0.1.0 claims a folder by locking `state.lock`.
    #[test]
    fn a_claim_and_a_released_program_exclude_each_other() {
        let folder = tempfile::tempdir().unwrap();
        let mut store = Folder::new(folder.path().to_owned());
        let released = File::create(folder.path().join("state.lock")).unwrap();
        released.try_lock().unwrap();
        assert!(!store.claim().unwrap());
        drop(Lock(released));
        assert!(store.claim().unwrap());
        let released = File::open(folder.path().join("state.lock")).unwrap();
        assert!(matches!(released.try_lock(), Err(TryLockError::WouldBlock)));
    }

    #[test]
    fn no_write_falls_between_a_locked_read_and_its_write() {
        let folder = tempfile::tempdir().unwrap();
        let mut owner = Folder::new(folder.path().to_owned());
        assert!(owner.claim().unwrap());
        let append = || {
            let store = Folder::new(folder.path().to_owned());
            for _ in 0..10 {
                let _lock = store.lock().unwrap();
                let bytes = store.read("count").unwrap().unwrap_or_default();
                store.write("count", &[&bytes[..], b"."].concat()).unwrap();
            }
        };
        thread::scope(|scope| drop([(); 4].map(|()| scope.spawn(append))));
        assert_eq!(owner.read("count").unwrap().unwrap().len(), 40);
    }
}

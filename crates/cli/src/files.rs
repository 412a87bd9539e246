//! Reads input and writes output, so that a failure never damages an existing file.

use std::fmt;
use std::fs::{self, File, Permissions};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use tierline::formats::{Defaults, Format, MAX_INPUT_BYTES};

use crate::progress;

/// One byte more than readers accept, so that they can tell an input that is too long.
const READ_LIMIT: u64 = MAX_INPUT_BYTES as u64 + 1;

pub(crate) enum Source<'a> {
    Stdin,
    File(&'a Path),
}

impl<'a> Source<'a> {
    pub(crate) fn new(path: &'a Path) -> Self {
        if path == Path::new("-") { Self::Stdin } else { Self::File(path) }
    }

    /// The format that the name gives away.
    pub(crate) fn format(&self) -> Option<Format> {
        if let Self::File(path) = self { Format::from_path(path) } else { None }
    }

    /// `defaults` that let this source name images, relative to the working folder or else to its own.
    pub(crate) fn with_images(&self, defaults: &Defaults) -> Defaults {
        let mut defaults = defaults.clone();
        defaults.allow_images(".");
        if let Some(folder) = if let Self::File(path) = self { path.parent() } else { None } {
            defaults.allow_images(folder);
        }
        defaults
    }

    pub(crate) fn read(&self) -> Result<Vec<u8>, String> {
        self.read_bytes().map_err(|error| format!("cannot read {self}: {error}"))
    }

    fn read_bytes(&self) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        match self {
            Self::Stdin => io::stdin().lock().take(READ_LIMIT).read_to_end(&mut bytes)?,
            Self::File(path) => {
                let file = File::open(path)?;
                let length = file.metadata()?.len();
                if length >= READ_LIMIT {
                    return Err(io::Error::other(tierline::formats::ReadError::TooLarge));
                }
                bytes.reserve_exact(length as usize + 1);
                file.take(READ_LIMIT).read_to_end(&mut bytes)?
            }
        };
        Ok(bytes)
    }
}

impl fmt::Display for Source<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Stdin => out.write_str("standard input"),
            Self::File(path) => path.display().fmt(out),
        }
    }
}

pub(crate) enum Destination {
    Stdout,
    File(PathBuf),
}

impl Destination {
    pub(crate) fn write(&self, bytes: &[u8]) -> Result<(), String> {
        match self {
            Self::Stdout => progress::suspend(|| write_stdout(bytes))
                .map_err(|error| format!("cannot write standard output: {error}")),
            Self::File(path) => {
                write_file(path, bytes).map_err(|error| format!("cannot write {}: {error}", path.display()))
            }
        }
    }
}

fn write_stdout(bytes: &[u8]) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        // A reader such as `head` has all that it wants.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome,
    }
}

/// Writes a new file in place, which is cheapest, and replaces an existing one by renaming.
fn write_file(path: &Path, bytes: &[u8]) -> io::Result<()> {
    match create(path, bytes, None) {
        Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
        outcome => return outcome,
    }
    match fs::metadata(path) {
        Ok(old) if old.is_file() && old.permissions().readonly() => Err(ErrorKind::PermissionDenied.into()),
        Ok(old) if old.is_file() && path.is_symlink() => replace(&path.canonicalize()?, bytes, old.permissions()),
        Ok(old) if old.is_file() => replace(path, bytes, old.permissions()),
        // A device, a pipe or a dangling link has no content to protect, and must not be renamed over.
        _ => fs::write(path, bytes),
    }
}

fn replace(path: &Path, bytes: &[u8], permissions: Permissions) -> io::Result<()> {
    static COUNTER: AtomicUsize = AtomicUsize::new(0);
    loop {
        let number = COUNTER.fetch_add(1, Ordering::Relaxed);
        let temporary = path.with_file_name(format!(".tierline-{}-{number}.tmp", std::process::id()));
        match create(&temporary, bytes, Some(permissions.clone())) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => continue,
            outcome => outcome?,
        }
        return rename_over(&temporary, path).inspect_err(|_| _ = fs::remove_file(&temporary));
    }
}

/// Puts `new` in the place of `old` in one step.
fn rename_over(new: &Path, old: &Path) -> io::Result<()> {
    // A plain rename makes ext4 start writing the data out, which takes longer than laying out a small graph.
    #[cfg(target_os = "linux")]
    {
        use rustix::fs::{CWD, RenameFlags, renameat_with};
        if renameat_with(CWD, new, CWD, old, RenameFlags::EXCHANGE).is_ok() {
            return fs::remove_file(new);
        }
    }
    fs::rename(new, old)
}

/// Writes a file that does not exist yet, and leaves none behind on failure.
fn create(path: &Path, bytes: &[u8], permissions: Option<Permissions>) -> io::Result<()> {
    let mut file = File::create_new(path)?;
    if let Some(permissions) = permissions {
        // Some file systems have no permissions to set.
        let _ = file.set_permissions(permissions);
    }
    file.write_all(bytes).inspect_err(|_| _ = fs::remove_file(path))
}

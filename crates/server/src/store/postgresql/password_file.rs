//! libpq's password file, whose lines are `HOST:PORT:DATABASE:USER:PASSWORD`.

use std::path::Path;

use super::Parameters;
use crate::error::Result;

#[derive(Default)]
pub(super) struct PasswordFile {
    text: String,
    /// Why the default file was passed over. That matters only if connecting fails.
    pub(super) fault: Option<String>,
}

impl PasswordFile {
    /// Reads the password file. It is an error if a file that the address names is unusable. As in libpq, an unusable
    /// file from a variable or the default path is skipped.
    pub(super) fn read(parameters: &Parameters) -> Result<Self> {
        let default = || parameters.default_file(".pgpass", "postgresql/pgpass.conf").filter(|path| path.exists());
        let Some(path) = parameters.text("passfile").map(Into::into).or_else(default) else {
            return Ok(Self::default());
        };
        match read_private(&path) {
            Ok(text) => Ok(Self { text, fault: None }),
            Err(fault) if parameters.is_in_address("passfile") => {
                Err(parameters.refusal("passfile", format!("names {}: {fault}", path.display())))
            }
            Err(fault) => {
                Ok(Self { fault: Some(format!("{} was not used: {fault}", path.display())), ..Self::default() })
            }
        }
    }

    /// The password of the first line that matches the host, port, database and user.
    pub(super) fn find(&self, wanted: [&str; 4]) -> Option<String> {
        self.text.lines().filter(|line| !line.starts_with('#')).find_map(|line| {
            let mut fields = fields(line).into_iter();
            let is_match = wanted.iter().all(|part| fields.next().is_some_and(|field| field == "*" || field == *part));
            fields.next().filter(|_| is_match)
        })
    }
}

fn read_private(path: &Path) -> Result<String, String> {
    let bytes = std::fs::read(path).map_err(|error| error.to_string())?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::PermissionsExt;

        const GROUP_AND_OTHERS: u32 = 0o077;
        if path.metadata().is_ok_and(|file| file.permissions().mode() & GROUP_AND_OTHERS != 0) {
            return Err("other users have access to it; run chmod 600 on it".into());
        }
    }
    Ok(String::from_utf8_lossy(&bytes).into())
}

fn fields(line: &str) -> Vec<String> {
    let (mut fields, mut field, mut rest) = (Vec::new(), String::new(), line.chars());
    while let Some(letter) = rest.next() {
        match letter {
            ':' => fields.push(std::mem::take(&mut field)),
            '\\' => field.push(rest.next().unwrap_or(letter)),
            _ => field.push(letter),
        }
    }
    fields.push(field);
    fields
}

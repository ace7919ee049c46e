//! Settles the code page of a model whose text is not Unicode.

use crate::error::Error;
use oriel_ifc::{Problem, Severity};
use oriel_inspect::TextEncoding;
use oriel_step::{CodePage, Opened, RawModel};
use serde::Serialize;

#[derive(Debug, Serialize, thiserror::Error)]
#[serde(tag = "code", content = "args", rename_all = "kebab-case")]
enum EncodingMessage {
    #[error(
        "The file does not say how its text is encoded. It was read as {encoding}, which is a \
         guess. If names look wrong, choose another encoding."
    )]
    EncodingGuessed { encoding: String },
}

/// A model whose text has been decoded.
pub(crate) struct Decoded {
    pub opened: Opened,
    /// The code page, if one was chosen or had to be guessed.
    pub encoding: Option<TextEncoding>,
    /// Tells the user of a guess.
    pub notice: Option<Problem>,
}

/// Reads a model's text by the `chosen` code page. Without one, text that is not Unicode is read by
/// `guessed`, or by the engine's own guess if this build has the guesser.
pub(crate) fn decode(
    raw: RawModel,
    chosen: Option<&str>,
    guessed: Option<&str>,
) -> Result<Decoded, Error> {
    if let Some(label) = chosen {
        let code_page = CodePage::named(label)?;
        return Ok(Decoded {
            opened: raw.decode(Some(&code_page))?,
            encoding: Some(TextEncoding {
                name: code_page.name().into(),
                is_guess: false,
            }),
            notice: None,
        });
    }
    let Some(sample) = raw.sample() else {
        return Ok(Decoded {
            opened: raw.decode(None)?,
            encoding: None,
            notice: None,
        });
    };
    // A host may have no decoder for the guess, as Node has none without its full ICU data.
    let guess = guessed
        .or_else(|| own_guess(&sample))
        .and_then(|label| CodePage::named(label).ok());
    // Text that was found to be Western is too common to mention.
    let is_worth_a_notice = !guess.as_ref().is_some_and(CodePage::is_western);
    let code_page = guess.unwrap_or_else(CodePage::western);
    let name = code_page.name().to_owned();
    let mut notice = None;
    if is_worth_a_notice {
        let encoding = name.clone();
        let message = EncodingMessage::EncodingGuessed { encoding };
        notice = Some(Problem::new(Severity::Notice, &message));
    }
    Ok(Decoded {
        opened: raw.decode(Some(&code_page))?,
        encoding: Some(TextEncoding {
            name,
            is_guess: true,
        }),
        notice,
    })
}

#[cfg(not(target_arch = "wasm32"))]
fn own_guess(sample: &[u8]) -> Option<&'static str> {
    Some(oriel_step::guess_code_page(sample))
}

/// In wasm the guesser is a module of its own, which the host loads if a file needs it.
#[cfg(target_arch = "wasm32")]
fn own_guess(_sample: &[u8]) -> Option<&'static str> {
    None
}

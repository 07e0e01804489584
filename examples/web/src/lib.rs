//! Turns an example that is built for wasm32 into a site, and serves the site on loopback.

use std::{error::Error, net::Ipv4Addr, path::Path};

use tiny_http::{Header, Response, Server};

/// A page with its script and its module, and a socket for them.
pub struct Site {
    server: Server,
    script: String,
    module: Vec<u8>,
}

impl Site {
    /// Port 0 is any free port.
    ///
    /// # Errors
    /// If the file is no program of wasm-bindgen's, or the port is taken.
    pub fn open(wasm: &Path, port: u16) -> Result<Self, Box<dyn Error + Send + Sync>> {
        let server = Server::http((Ipv4Addr::LOCALHOST, port))
            .map_err(|error| format!("cannot listen on port {port}: {error}"))?;
        let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
        bindgen.input_path(wasm).out_name("example").omit_default_module_path(false).web(true)?;
        let mut output = bindgen.generate_output()?;
        Ok(Self { server, script: output.js().to_owned(), module: output.wasm_mut().emit_wasm() })
    }

    /// The address of the page.
    pub fn url(&self) -> String {
        format!("http://{}/", self.server.server_addr())
    }

    /// Answers requests until the process ends.
    pub fn serve(&self) {
        for request in self.server.incoming_requests() {
            let (status, kind, body) = match request.url().split('?').next() {
                Some("/") => (200, "text/html", include_bytes!("index.html").as_slice()),
                Some("/example.js") => (200, "text/javascript", self.script.as_bytes()),
                Some("/example_bg.wasm") => (200, "application/wasm", &*self.module),
                _ => (404, "text/plain", b"not found".as_slice()),
            };
            let kind = Header::from_bytes("Content-Type", kind).into_iter().collect();
            // A browser that has gone needs no answer.
            let _ =
                request.respond(Response::new(status.into(), kind, body, Some(body.len()), None));
        }
    }
}

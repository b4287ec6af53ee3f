//! A font as C definitions. A format says what they are, and `build` lays them out.

/// What goes into a `.c` file, and follows from that for its header.
pub(crate) struct CCode {
    /// The header that declares the types, such as `stdint.h`.
    pub include: &'static str,
    /// Each may refer to those before it.
    pub definitions: Vec<CDefinition>,
}

/// A constant at file scope.
pub(crate) struct CDefinition {
    /// Without `const`. For an array, it is the type of an element.
    pub c_type: &'static str,
    pub name: String,
    pub value: CValue,
    /// Whether the header declares it. If not, it is `static`.
    pub is_exported: bool,
}

#[cfg_attr(not(test), expect(dead_code, reason = "every format so far is an array of bytes"))]
pub(crate) enum CValue {
    /// A number, a name or an address, as C writes it.
    Expression(String),
    Bytes(Vec<u8>),
    Array(Vec<CValue>),
    /// The names and values of its fields, in the order in which the type declares them.
    Struct(Vec<(&'static str, CValue)>),
}

impl CCode {
    /// An array and its length, with the names that QMK's own converter gives them.
    pub(crate) fn byte_array(include: &'static str, symbol: &str, bytes: &[u8]) -> Self {
        let length = CDefinition {
            c_type: "uint32_t",
            name: format!("{symbol}_length"),
            value: CValue::Expression(bytes.len().to_string()),
            is_exported: true,
        };
        let array = CDefinition {
            c_type: "uint8_t",
            name: symbol.to_owned(),
            value: CValue::Bytes(bytes.to_vec()),
            is_exported: true,
        };
        Self { include, definitions: vec![length, array] }
    }
}

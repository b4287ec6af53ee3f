//! The operators of Type 2 charstrings:
//! <https://adobe-type-tools.github.io/font-tech-notes/pdfs/5177.Type2.pdf>

pub(super) use crate::opentype::dict::{ESCAPE, MAX_STACK, SHORT_INTEGER};

pub(super) const HSTEM: u8 = 1;
pub(super) const VSTEM: u8 = 3;
pub(super) const VMOVETO: u8 = 4;
pub(super) const RLINETO: u8 = 5;
pub(super) const HLINETO: u8 = 6;
pub(super) const VLINETO: u8 = 7;
pub(super) const RRCURVETO: u8 = 8;
pub(super) const CALLSUBR: u8 = 10;
pub(super) const RETURN: u8 = 11;
pub(super) const ENDCHAR: u8 = 14;
pub(super) const HSTEMHM: u8 = 18;
pub(super) const HINTMASK: u8 = 19;
pub(super) const CNTRMASK: u8 = 20;
pub(super) const RMOVETO: u8 = 21;
pub(super) const HMOVETO: u8 = 22;
pub(super) const VSTEMHM: u8 = 23;
pub(super) const RCURVELINE: u8 = 24;
pub(super) const RLINECURVE: u8 = 25;
pub(super) const VVCURVETO: u8 = 26;
pub(super) const HHCURVETO: u8 = 27;
pub(super) const CALLGSUBR: u8 = 29;
pub(super) const VHCURVETO: u8 = 30;
pub(super) const HVCURVETO: u8 = 31;
pub(super) const FIXED_NUMBER: u8 = 255;

pub(super) const MAX_NESTING: usize = 10;
pub(super) const MAX_STEMS: usize = 96;
pub(super) const MAX_CHARSTRING: usize = 65_535;

/// What is added to a call's operand to give an index among `count` subroutines.
pub(super) fn bias(count: usize) -> i32 {
    match count {
        ..1240 => 107,
        1240..33900 => 1131,
        _ => 32768,
    }
}

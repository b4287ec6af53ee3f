//! Works out C's expressions of whole numbers.

use super::tokens::Token;

/// From those that bind least to those that bind most.
const OPERATORS: [&[&str]; 9] = [
    &["||"],
    &["&&"],
    &["|"],
    &["&"],
    &["==", "!="],
    &["<", ">", "<=", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/"],
];
/// Parentheses are read by recursion, which must not overflow the stack.
const MOST_TOKENS: usize = 128;

struct Parser<'a, 'b> {
    tokens: &'b [Token<'a>],
    value_of: &'b dyn Fn(&str) -> Option<i64>,
}

/// `None` if it is no such expression, or has a name that `value_of` does not know.
pub(super) fn evaluate(
    tokens: &[Token<'_>],
    value_of: &dyn Fn(&str) -> Option<i64>,
) -> Option<i64> {
    match tokens {
        [Token::Number(number)] => Some(*number),
        _ if tokens.len() > MOST_TOKENS => None,
        _ => {
            let mut parser = Parser { tokens, value_of };
            let value = parser.binary(0)?;
            parser.tokens.is_empty().then_some(value)
        }
    }
}

/// A condition with `defined` worked out, and with 0 for any macro that takes arguments.
pub(super) fn without_calls<'a>(
    mut tokens: &[Token<'a>],
    is_defined: &dyn Fn(&str) -> bool,
) -> Vec<Token<'a>> {
    use Token::{Number, Sign, Word};
    let mut plain = Vec::new();
    loop {
        let (token, rest) = match tokens {
            [] => return plain,
            [Word("defined"), Word(name), rest @ ..]
            | [Word("defined"), Sign("("), Word(name), Sign(")"), rest @ ..] => {
                (Number(is_defined(name).into()), rest)
            }
            [Word(_), Sign("("), rest @ ..] => {
                let arguments = rest.iter().take_while(|&&token| token != Sign(")")).count();
                (Number(0), rest.get(arguments + 1..).unwrap_or_default())
            }
            [token, rest @ ..] => (*token, rest),
        };
        plain.push(token);
        tokens = rest;
    }
}

impl Parser<'_, '_> {
    /// `level` indexes the operators.
    fn binary(&mut self, level: usize) -> Option<i64> {
        let Some(operators) = OPERATORS.get(level) else { return self.unary() };
        let mut left = self.binary(level + 1)?;
        while let [Token::Sign(sign), rest @ ..] = self.tokens
            && operators.contains(sign)
        {
            self.tokens = rest;
            left = apply(sign, left, self.binary(level + 1)?)?;
        }
        Some(left)
    }

    fn unary(&mut self) -> Option<i64> {
        match self.tokens.split_off_first()? {
            Token::Number(number) => Some(*number),
            Token::Word(name) => (self.value_of)(name),
            Token::Sign("-") => self.unary()?.checked_neg(),
            Token::Sign("+") => self.unary(),
            Token::Sign("!") => Some((self.unary()? == 0).into()),
            Token::Sign("(") => {
                let value = self.binary(0)?;
                (*self.tokens.split_off_first()? == Token::Sign(")")).then_some(value)
            }
            Token::Sign(_) | Token::Text(_) => None,
        }
    }
}

fn apply(operator: &str, left: i64, right: i64) -> Option<i64> {
    let truth = match operator {
        "|" => return Some(left | right),
        "&" => return Some(left & right),
        "<<" => return left.checked_shl(right.try_into().ok()?),
        ">>" => return left.checked_shr(right.try_into().ok()?),
        "+" => return left.checked_add(right),
        "-" => return left.checked_sub(right),
        "*" => return left.checked_mul(right),
        "/" => return left.checked_div(right),
        "||" => left != 0 || right != 0,
        "&&" => left != 0 && right != 0,
        "==" => left == right,
        "!=" => left != right,
        "<" => left < right,
        ">" => left > right,
        "<=" => left <= right,
        _ => left >= right,
    };
    Some(truth.into())
}

//! Expressions and exact values, evaluated as they are read.

use std::ops::Range;

use num_bigint::BigInt;
use num_traits::{Pow, ToPrimitive};

use super::NotationError;
use super::budget::{Budget, Failure};
use super::form::{Form, Squared};
use super::lexer::{Name, Token, tokens};
use crate::machine::Side;
use crate::number::{Constant, Field, Fraction, Gauss, Limit, Matrix, Roots, Surd, Value};

pub(super) type Parsed<T> = Result<T, NotationError>;

/// What part of a text came to.
pub(super) enum Operand {
    Number(Surd),
    Form(Box<Form>),
}

impl Operand {
    fn signed(self, is_negative: bool) -> Self {
        match self {
            Self::Number(number) if is_negative => Self::Number(-&number),
            Self::Form(form) if is_negative => Self::Form(Box::new(form.negated())),
            unchanged => unchanged,
        }
    }
}

/// What the variables of a form stand for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Variables {
    /// x and y, with whether each has been met.
    Inputs([bool; 2]),
    /// One constant such as π, in the place of x, once it has been met.
    Constant(Option<Constant>),
}

pub(super) struct Parser<'a> {
    tokens: Vec<(Token, Range<usize>)>,
    at: usize,
    depth: usize,
    roots: &'a mut Roots,
    pub budget: Budget,
    pub variables: Variables,
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: &str, roots: &'a mut Roots) -> Parsed<Self> {
        let variables = Variables::Constant(None);
        Ok(Self {
            tokens: tokens(text)?,
            at: 0,
            depth: 0,
            roots,
            budget: Budget::new(),
            variables,
        })
    }

    /// Reads the whole text as one thing.
    pub(super) fn whole<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let thing = read(self)?;
        match self.peek() {
            Token::End => Ok(thing),
            Token::Close => Err(self.error("this `)` closes nothing")),
            Token::Comma => {
                Err(self.error("a list goes in square brackets, and a decimal has a point"))
            }
            Token::Ellipsis => {
                Err(self.error("a repeating decimal is written 0.(3), and a prefix [1; 2, ...]"))
            }
            Token::Colon => Err(self.error("a quotient is written with `/`")),
            Token::Number(_) => {
                Err(self
                    .error("expected an operator here: write 1 + 1/2, 2*3, or 1000 with no space"))
            }
            _ => Err(self.error("expected an operator or the end here")),
        }
    }

    pub(super) fn peek(&self) -> &Token {
        self.upcoming().next().unwrap_or(&Token::End)
    }

    pub(super) fn upcoming(&self) -> impl Iterator<Item = &Token> {
        self.tokens[self.at..].iter().map(|(token, _)| token)
    }

    pub(super) fn span(&self) -> Range<usize> {
        self.tokens[self.at].1.clone()
    }

    /// The bytes from `start` to the end of the last token read.
    pub(super) fn since(&self, start: usize) -> Range<usize> {
        start..self.tokens[self.at.saturating_sub(1)].1.end.max(start)
    }

    pub(super) fn error(&self, message: impl ToString) -> NotationError {
        NotationError::new(message, self.span())
    }

    pub(super) fn accept(&mut self, token: &Token) -> bool {
        let is_next = self.peek() == token;
        self.at += usize::from(is_next && *token != Token::End);
        is_next
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth == Limit::NESTING_LEVELS {
            return Err(self.error(Limit::Nesting));
        }
        self.depth += 1;
        let thing = read(self);
        self.depth -= 1;
        thing
    }

    /// An exact value: a sum of square roots, or a constant among rationals.
    pub(super) fn value(&mut self) -> Parsed<Value> {
        let start = self.span().start;
        match (self.sum()?, self.variables.clone()) {
            (Operand::Form(form), Variables::Constant(Some(constant))) => {
                let Form {
                    num: [_, a, _, b],
                    den: [_, c, _, d],
                } = *form;
                Value::image(constant, Matrix::new(a, b, c, d))
                    .ok_or_else(|| self.failure(Failure::DivisionByZero, start))
            }
            (Operand::Number(number), _) => Ok(Value::Surd(number)),
            _ => Err(NotationError::new("expected a number", self.since(start))),
        }
    }

    pub(super) fn fraction(&mut self) -> Parsed<Fraction> {
        let start = self.span().start;
        let number = if let Operand::Number(number) = self.sum()? {
            number.fraction()
        } else {
            None
        };
        number.ok_or_else(|| NotationError::new("expected a rational number", self.since(start)))
    }

    pub(super) fn sum(&mut self) -> Parsed<Operand> {
        let start = self.span().start;
        let mut total = self.product()?;
        while matches!(self.peek(), Token::Plus | Token::Minus) {
            let is_negative = self.signs();
            total = match (total, self.product()?.signed(is_negative)) {
                (Operand::Number(a), Operand::Number(b)) => Operand::Number(
                    self.budget
                        .add(&a, &b)
                        .map_err(|limit| self.failure(limit.into(), start))?,
                ),
                (a, b) => self.combine(a, b, start, Form::plus)?,
            };
        }
        Ok(total)
    }

    fn product(&mut self) -> Parsed<Operand> {
        let start = self.span().start;
        let mut total = self.signed()?;
        loop {
            let is_division = self.accept(&Token::Over);
            if !(is_division
                || self.accept(&Token::Times)
                || matches!(self.peek(), Token::Name(_) | Token::Open))
            {
                return Ok(total);
            }
            total = match (total, self.signed()?) {
                (Operand::Number(a), Operand::Number(b)) => {
                    let result = if is_division {
                        self.budget.divide(&a, &b)
                    } else {
                        self.budget.multiply(&a, &b).map_err(Failure::from)
                    };
                    Operand::Number(result.map_err(|failure| self.failure(failure, start))?)
                }
                (a, b) if is_division => {
                    let inverse = self.inverse(b, start)?;
                    self.combine(a, inverse, start, Form::times)?
                }
                (a, b) => self.combine(a, b, start, Form::times)?,
            };
        }
    }

    /// Reads any run of signs, and says whether it comes to a minus.
    fn signs(&mut self) -> bool {
        let mut is_negative = false;
        while matches!(self.peek(), Token::Plus | Token::Minus) {
            is_negative ^= self.accept(&Token::Minus);
            self.accept(&Token::Plus);
        }
        is_negative
    }

    fn signed(&mut self) -> Parsed<Operand> {
        let is_negative = self.signs();
        Ok(self.power()?.signed(is_negative))
    }

    fn power(&mut self) -> Parsed<Operand> {
        let start = self.span().start;
        let base = self.atom()?;
        if !self.accept(&Token::Power) {
            return Ok(base);
        }
        let exponent_start = self.span().start;
        let exponent = match self.nested(Self::signed)? {
            Operand::Number(number) => number
                .fraction()
                .and_then(|x| x.integer())
                .filter(Gauss::is_real),
            Operand::Form(_) => None,
        };
        let Some(Gauss { re: exponent, .. }) = exponent else {
            return Err(NotationError::new(
                "an exponent is an integer; for a root write sqrt(...)",
                self.since(exponent_start),
            ));
        };
        match (base, exponent.to_i8()) {
            (Operand::Number(base), _) => self
                .budget
                .power(&base, &exponent)
                .map(Operand::Number)
                .map_err(|failure| self.failure(failure, start)),
            (_, Some(0)) => Ok(Operand::Number(Gauss::ONE.into())),
            (base, Some(1)) => Ok(base),
            (base, Some(-1)) => self.inverse(base, start),
            (Operand::Form(form), _) => {
                Err(self.squared(form.times(&form).err().unwrap_or(Squared(Side::X)), start))
            }
        }
    }

    fn atom(&mut self) -> Parsed<Operand> {
        let (token, span) = self.tokens[self.at].clone();
        match token {
            Token::Number(digits) => {
                self.at += 1;
                Ok(Operand::Number((&number(&digits)).into()))
            }
            Token::Open => self.nested(|parser| {
                parser.at += 1;
                let inside = parser.sum()?;
                match parser.peek() {
                    Token::End => Err(NotationError::new("this `(` is never closed", span)),
                    Token::Close => Ok(inside).inspect(|_| parser.at += 1),
                    _ => Err(parser.error("expected an operator or `)` here")),
                }
            }),
            Token::Name(name) => {
                self.at += 1;
                self.named(name, span)
            }
            Token::End => Err(self.error("expected a number here, but the text ends")),
            _ => Err(self.error("expected a number here")),
        }
    }

    fn named(&mut self, name: Name, span: Range<usize>) -> Parsed<Operand> {
        let refuse = |message: &str| Err(NotationError::new(message, span.clone()));
        let field = self.roots.field().clone();
        let constant = match name {
            Name::Sqrt => return self.square_root(span.start),
            Name::I if field == Field::Complex => return Ok(Operand::Number(Gauss::I.into())),
            Name::I if field.is_adic() => {
                return refuse(
                    "i belongs to the system `hurwitz`; a p-adic root of -1 is sqrt(-1)",
                );
            }
            Name::I => return refuse("i belongs to the system `hurwitz`"),
            Name::X | Name::Y => {
                let Variables::Inputs(met) = &mut self.variables else {
                    return refuse("x and y belong in the expression, not in a value");
                };
                let side = if name == Name::X { Side::X } else { Side::Y };
                met[side as usize] = true;
                return Ok(Operand::Form(Box::new(Form::variable(side))));
            }
            Name::Pi | Name::E if field.is_adic() => {
                return refuse("pi and e are real numbers: use `regular` or `nearest`");
            }
            Name::Pi => Constant::Pi,
            Name::E => Constant::E,
            Name::Random => match field.prime() {
                Some(prime) => Constant::Random {
                    prime,
                    seed: self.seed()?,
                },
                None => {
                    return refuse(
                        "random(seed) is a p-adic integer, and needs a system such as `ruban:5`",
                    );
                }
            },
        };
        match &mut self.variables {
            Variables::Constant(met) if met.as_ref().is_none_or(|met| *met == constant) => {
                *met = Some(constant)
            }
            Variables::Constant(_) => {
                return refuse(
                    "a value has at most one constant: give the other as the second input",
                );
            }
            Variables::Inputs(_) => {
                return refuse(
                    "the expression has rational coefficients: give this constant as x or y",
                );
            }
        }
        Ok(Operand::Form(Box::new(Form::variable(Side::X))))
    }

    fn argument(&mut self) -> Parsed<Option<Fraction>> {
        let read = |parser: &mut Self| {
            if *parser.peek() == Token::Minus {
                parser.signed()
            } else {
                parser.atom()
            }
        };
        Ok(if let Operand::Number(number) = self.nested(read)? {
            number.fraction()
        } else {
            None
        })
    }

    fn seed(&mut self) -> Parsed<u64> {
        let start = self.span().start;
        let seed = self
            .argument()?
            .and_then(|seed| seed.integer())
            .and_then(|seed| seed.re.to_u64());
        seed.ok_or_else(|| {
            NotationError::new("a seed is an integer from 0 to 2^64 - 1", self.since(start))
        })
    }

    fn square_root(&mut self, start: usize) -> Parsed<Operand> {
        let square = self.argument()?;
        let span = self.since(start);
        let square = square.and_then(|square| square.rational());
        let square = square.ok_or_else(|| {
            NotationError::new(
                "sqrt takes a rational number; give any other value by its terms, as [1; 2, ...]",
                span.clone(),
            )
        })?;
        let bits = square.numer().bits() + square.denom().bits();
        self.budget
            .pay(4, bits, bits / 4)
            .map_err(|limit| NotationError::new(limit, span.clone()))?;
        self.roots
            .sqrt(&square)
            .map(Operand::Number)
            .map_err(|cause| NotationError::new(cause, span))
    }

    pub(super) fn form(&self, operand: Operand, start: usize) -> Parsed<Form> {
        let message = match self.variables {
            Variables::Inputs(_) => {
                "the expression has rational coefficients: give the square root as x or y"
            }
            Variables::Constant(_) => {
                "a constant mixes only with rationals: give the square root as the second input"
            }
        };
        match operand {
            Operand::Form(form) => Ok(*form),
            Operand::Number(number) => number
                .fraction()
                .map(Form::constant)
                .ok_or_else(|| NotationError::new(message, self.since(start))),
        }
    }

    fn inverse(&self, operand: Operand, start: usize) -> Parsed<Operand> {
        let inverse = self
            .form(operand, start)?
            .inverted()
            .ok_or_else(|| self.failure(Failure::DivisionByZero, start))?;
        Ok(Operand::Form(Box::new(inverse)))
    }

    fn combine(
        &mut self,
        a: Operand,
        b: Operand,
        start: usize,
        operation: fn(&Form, &Form) -> Result<Form, Squared>,
    ) -> Parsed<Operand> {
        let (a, b) = (self.form(a, start)?, self.form(b, start)?);
        self.budget
            .pay(16, a.bits(), b.bits())
            .map_err(|limit| self.failure(limit.into(), start))?;
        match operation(&a, &b) {
            Ok(form) if form.bits() > Limit::NUMBER_BITS => {
                Err(self.failure(Limit::Bits.into(), start))
            }
            Ok(form) => Ok(Operand::Form(Box::new(form))),
            Err(squared) => Err(self.squared(squared, start)),
        }
    }

    fn squared(&self, Squared(side): Squared, start: usize) -> NotationError {
        let name = match &self.variables {
            Variables::Constant(Some(constant)) => constant.to_string(),
            _ => side.to_string(),
        };
        let message = format!(
            "this has degree 2 or more in {name}, and the machine takes degree 1: for {name}*{name} write x*y and give \
             both the same value"
        );
        NotationError::new(message, self.since(start))
    }

    pub(super) fn failure(&self, failure: Failure, start: usize) -> NotationError {
        match failure {
            Failure::Limit(limit) => NotationError::new(limit, self.since(start)),
            Failure::DivisionByZero => NotationError::new("division by zero", self.since(start)),
        }
    }
}

/// The value of `12`, `1.25` or `0.1(6)`. With k places and a period of n digits, 10^(k+n)·x − 10^k·x is the difference
/// of two integers: the digits up to the end of the period, and those before it.
fn number(written: &str) -> Fraction {
    let power_of_ten = |digits: &str| -> BigInt { Pow::pow(BigInt::from(10), digits.len()) };
    let (whole, decimals) = written.split_once('.').unwrap_or((written, ""));
    let Some((places, period)) = decimals.trim_end_matches(')').split_once('(') else {
        return Fraction::new(
            decimal(&format!("{whole}{decimals}")),
            power_of_ten(decimals),
        );
    };
    let difference =
        decimal(&format!("{whole}{places}{period}")) - decimal(&format!("{whole}{places}"));
    Fraction::new(
        difference,
        power_of_ten(places) * (power_of_ten(period) - 1),
    )
}

/// The value of ASCII digits. A long run is split in halves, since reading it digit by digit takes quadratic time.
fn decimal(digits: &str) -> BigInt {
    if digits.len() <= 2000 {
        return digits.parse().unwrap_or_default();
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    decimal(high) * Pow::pow(BigInt::from(10), low.len()) + decimal(low)
}

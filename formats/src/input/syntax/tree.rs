//! Expressions as they are written.

pub struct Expr<'a> {
    pub node: Node<'a>,
    /// The byte offset in the text.
    pub at: usize,
}

pub enum Node<'a> {
    Number(&'a str),
    Name(&'a str),
    /// A string, or one of Julia's symbols.
    Text(&'a str),
    Negative(Box<Expr<'a>>),
    /// Long sums and products are flat, so that nothing recurses along them.
    Sum(Vec<Expr<'a>>),
    Product(Vec<(Joint, Expr<'a>)>),
    Power(Box<[Expr<'a>; 2]>),
    /// Singular's `3/2` or `2xy`, which is one operand.
    Monomial(Vec<(Joint, Expr<'a>)>),
    /// One expression in brackets.
    Bracketed(Box<Expr<'a>>),
    /// Expressions with commas between them, and the bracket that closes them.
    List(char, Vec<Expr<'a>>),
    Call(&'a str, Vec<Expr<'a>>),
    /// With the receiver as the first argument.
    Method(&'a str, Vec<Expr<'a>>),
    /// `R.1`
    Generator(Box<[Expr<'a>; 2]>),
    /// `R!f` or `0_R`, with the ring first.
    Coercion(Box<[Expr<'a>; 2]>),
    /// Magma's `[R | f, g]`, as the ring and the list.
    Universe(Box<[Expr<'a>; 2]>),
    /// `L[1]` or `K[x, y]`
    Index(Box<Expr<'a>>, Vec<Expr<'a>>),
    /// `f(1)` where `f` is no name, as in `x(1)(2)`.
    Apply(Box<Expr<'a>>, Vec<Expr<'a>>),
    /// `name = value` among arguments.
    Keyword(&'a str, Box<Expr<'a>>),
    Chain(Operator, Vec<Expr<'a>>),
}

/// What stands before a factor.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Joint {
    Times,
    /// A division, with the offset of its sign.
    Over(u32),
    /// Nothing, just after a division, as in `1/2 x`.
    AfterDivision,
}

/// The operators that do not act on polynomials, from the loosest up.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Operator {
    /// `=>`
    Arrow,
    Colon,
    /// `|` or `cat`
    Join,
    /// `..`
    Range,
    /// `**`
    Tensor,
}

impl<'a> Expr<'a> {
    pub fn name(&self) -> Option<&'a str> {
        if let Node::Name(name) = self.node { Some(name) } else { None }
    }

    pub fn starts_with_minus(&self) -> bool {
        match &self.node {
            Node::Product(factors) => factors[0].1.starts_with_minus(),
            node => matches!(node, Node::Negative(_)),
        }
    }

    /// The entries of a list, or else the expression itself, without its brackets.
    pub fn entries(&self) -> &[Expr<'a>] {
        match &self.node {
            Node::List(_, entries) => entries,
            Node::Bracketed(inner) => inner.entries(),
            _ => std::slice::from_ref(self),
        }
    }
}

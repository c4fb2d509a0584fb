//! The witnesses of a certificate, by kind and size.

use betticert_formats::Polynomial;
use betticert_formats::certificate::{self, Cocycle, Complex, Derivation, Membership};
use betticert_formats::v2::{
    Certificate, Class, Forms, Proof, Reduced, Singular, Smooth, SmoothPiece, Tangent,
};

/// All witnesses of one kind.
pub struct Entry {
    pub kind: String,
    pub count: usize,
    /// Their total size, in `unit`.
    pub size: usize,
    pub unit: &'static str,
}

/// Something whose size is counted: in rows modulo the prime, or in terms.
trait Witness {
    const UNIT: &str;

    fn size(&self) -> usize;
}

impl Witness for Derivation {
    const UNIT: &str = "rows";

    fn size(&self) -> usize {
        self.0.iter().map(|step| step.relations.len() + step.multiples.len()).sum()
    }
}

impl Witness for Tangent {
    const UNIT: &str = "rows";

    fn size(&self) -> usize {
        let modules: usize = self.ramification.iter().flatten().map(|own| own.module.size()).sum();
        self.ring.size() + modules + self.forms.size()
    }
}

impl Witness for certificate::Tangent {
    const UNIT: &str = "rows";

    fn size(&self) -> usize {
        self.ring.size() + self.forms.size()
    }
}

impl Witness for Polynomial {
    const UNIT: &str = "terms";

    fn size(&self) -> usize {
        self.terms().len()
    }
}

impl<W: Witness> Witness for Vec<W> {
    const UNIT: &str = W::UNIT;

    fn size(&self) -> usize {
        self.iter().map(W::size).sum()
    }
}

impl Witness for Membership {
    const UNIT: &str = "terms";

    fn size(&self) -> usize {
        self.cofactors.size()
    }
}

impl Witness for Cocycle {
    const UNIT: &str = "terms";

    fn size(&self) -> usize {
        self.parts.iter().map(|part| part.numerator.size()).sum()
    }
}

#[derive(Default)]
struct Inventory(Vec<Entry>);

pub fn list(certificate: &Certificate) -> Vec<Entry> {
    let mut all = Inventory::default();
    if let Some(field) = &certificate.field {
        all.count("irreducibility of the field polynomial", field.multipliers.len(), "vectors");
    }
    if let Some(decomposition) = &certificate.decomposition {
        all.add("equations of pieces", decomposition.pieces.iter().flatten());
        all.add("ideal membership of the equations", decomposition.containments.iter().flatten());
        all.add(
            "Nullstellensatz identities of the pieces",
            decomposition.powers.iter().map(|power| &power.1),
        );
        all.add("intersections of pieces", &decomposition.meetings);
    }
    match &certificate.proof {
        Proof::Empty(derivation) => all.add("Nullstellensatz derivation of emptiness", [derivation]),
        Proof::Smooth(Smooth { pieces, stabilisers, residues, .. }) => {
            pieces.iter().for_each(|piece| all.smooth(piece));
            all.add("derivations that exclude stabilisers", stabilisers.iter().flatten());
            if let Some(residues) = residues {
                all.add("residues: Jacobian ring", std::iter::once(&residues.ring).chain(&residues.modules));
                residues.classes.iter().flatten().for_each(|_| all.count("residues: monomials", 1, "terms"));
            }
        }
        Proof::Singular(Singular { pieces, point, .. }) => {
            pieces.iter().for_each(|piece| all.reduced(piece));
            all.count("singular point", point.polynomial.size() + point.coordinates.size(), "terms");
            all.add("tangent vectors", &point.tangents);
        }
        Proof::Product(product) => {
            all.add("derivations of the ideal on cells", product.cells.iter().map(|cell| &cell.ring));
            all.add(
                "derivations of smoothness on cells",
                product.cells.iter().flat_map(|cell| &cell.jacobian),
            );
        }
        _ => {}
    }
    all.0
}

impl Inventory {
    /// Adds one witness.
    fn count(&mut self, kind: &str, size: usize, unit: &'static str) {
        match self.0.iter_mut().find(|entry| entry.kind == kind) {
            Some(entry) => (entry.count, entry.size) = (entry.count + 1, entry.size + size),
            None => self.0.push(Entry { kind: kind.into(), count: 1, size, unit }),
        }
    }

    fn add<'a, W: Witness + 'a>(&mut self, kind: &str, witnesses: impl IntoIterator<Item = &'a W>) {
        witnesses.into_iter().for_each(|witness| self.count(kind, witness.size(), W::UNIT));
    }

    fn smooth(&mut self, piece: &SmoothPiece) {
        self.add("Nullstellensatz derivations of smoothness", [&piece.tangent]);
        self.add("tangent vector fields", &piece.vector_fields);
        self.add("Nullstellensatz derivations of normal crossings", &piece.crossings);
        let tests = std::iter::once(&piece.tangent).chain(&piece.crossings);
        let projections = tests.flat_map(|test| test.ramification.iter().flatten());
        self.add("equations of ramification", projections.flat_map(|own| &own.annihilators));
        self.add("adjoined variables", &piece.adjoined);
        for deformation in piece.deformations.iter().flatten() {
            self.add("deformations", [&deformation.images]);
            self.add("deformations: ideal membership", &deformation.identities);
        }
        if let Some(projection) = &piece.projection {
            self.add(
                "complete bases of modules",
                std::iter::once(&projection.ring).chain(&projection.modules),
            );
        }
        if let Some(general) = &piece.general {
            self.add("exact syzygies", &general.syzygies);
            self.add("derivations of flatness", [&general.points, &general.conormal]);
            general.weights.iter().for_each(|weights| self.count("torus actions", weights.len(), "weights"));
            general.lifts.iter().for_each(|lift| self.cocycles("lifts", &lift.cocycles));
        }
        if let Some(Forms::Ranks(complex)) = &piece.forms {
            self.complex("forms", complex);
        }
        if let Some(Forms::Duality(duality)) = &piece.forms {
            for class in &duality.classes {
                match class {
                    Class::Cocycle(cocycle, _) => self.cocycles("forms", std::slice::from_ref(cocycle)),
                    _ => self.count("forms: cup products", 2, "factors"),
                }
            }
            self.add("complete bases of modules", [&duality.module]);
            self.add("forms: trace", [&duality.trace]);
        }
        if let Some(complement) = &piece.complement {
            self.add("complete bases of modules", &complement.modules);
            self.complex("complement", &complement.complex);
        }
    }

    fn cocycles(&mut self, of: &str, cocycles: &[Cocycle]) {
        self.add(&format!("{of}: kernel basis"), cocycles);
        self.add(&format!("{of}: ideal membership"), cocycles.iter().flat_map(|cocycle| &cocycle.closed));
    }

    fn complex(&mut self, of: &str, complex: &Complex) {
        complex.classes.iter().for_each(|classes| self.cocycles(of, classes));
        for image in &complex.images {
            self.count(&format!("{of}: image bases and ranks"), image.len(), "rows");
        }
    }

    fn reduced(&mut self, piece: &Reduced) {
        if let Reduced::Unmixed(own) = piece {
            self.add("transversal sections", [&own.transversal]);
            self.add("exact syzygies", &own.flatness.syzygies);
            self.add("derivations of flatness", [&own.flatness.points, &own.flatness.conormal]);
            self.add("complete bases of sections", &own.rings);
        }
        let Reduced::Linked(piece) = piece else { return };
        self.add("transversal sections", [&piece.transversal]);
        if let Some(link) = &piece.link {
            self.add("linkage: polynomials", link.intersection.iter().chain([&link.separator]));
            self.add("linkage: ideal membership", &link.products);
            self.add("linkage: derivations", [&link.piece, &link.residual]);
        }
    }
}

//! Writes a certificate in the earliest format version that can hold it, so that older checkers can read it.

use betticert_formats::certificate as v1;
use betticert_formats::{Ambient, v2};

pub fn earliest(certificate: &v2::Certificate) -> Vec<u8> {
    // Whatever the conversion drops shows as a difference on the way back.
    match without_new_keys(certificate.clone())
        .filter(|old| v2::Certificate::from(old.clone()) == *certificate)
    {
        Some(old) => old.to_bytes(),
        None => certificate.to_bytes(),
    }
}

fn without_new_keys(certificate: v2::Certificate) -> Option<v1::Certificate> {
    let v2::Certificate {
        statement,
        ambient: Ambient::Projective,
        claims,
        prime,
        field,
        decomposition,
        proof,
        ..
    } = certificate
    else {
        return None;
    };
    let proof = match proof {
        v2::Proof::Empty(derivation) => v1::Proof::Empty(derivation),
        v2::Proof::Smooth(v2::Smooth { hyperplanes, pieces, .. }) => {
            v1::Proof::Smooth { hyperplanes, pieces: pieces.into_iter().map(smooth_piece).collect() }
        }
        v2::Proof::Singular(v2::Singular { pieces, point, .. }) => {
            let linked = |piece| if let v2::Reduced::Linked(own) = piece { Some(own) } else { None };
            v1::Proof::Singular { pieces: pieces.into_iter().map(linked).collect::<Option<_>>()?, point }
        }
        _ => return None,
    };
    Some(v1::Certificate { statement, claims, prime, field, decomposition, proof })
}

fn smooth_piece(piece: v2::SmoothPiece) -> v1::SmoothPiece {
    let tangent = |v2::Tangent { ring, forms, .. }| v1::Tangent { ring, forms };
    v1::SmoothPiece {
        dimension: piece.dimension,
        tangent: tangent(piece.tangent),
        vector_fields: piece.vector_fields,
        crossings: piece.crossings.into_iter().map(tangent).collect(),
        projection: piece.projection,
        general: piece.general,
        forms: if let Some(v2::Forms::Ranks(complex)) = piece.forms { Some(complex) } else { None },
        complement: piece.complement,
    }
}

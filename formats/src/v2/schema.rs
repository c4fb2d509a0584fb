//! What all the types of version 2 share.

/// Gives each type the same derives, and makes an unknown key an error. A struct also gets a constructor, since
/// other crates cannot write the literal of one that is `non_exhaustive`.
macro_rules! schema {
    ($($(#[$meta:meta])* pub $kind:ident $name:ident $body:tt)*) => {$(
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
        #[serde(deny_unknown_fields, rename_all = "snake_case")]
        #[non_exhaustive]
        pub $kind $name $body

        schema!(@new $kind $name $body);
    )*};
    (@new enum $name:ident $body:tt) => {};
    (@new struct $name:ident { $($(#[$meta:meta])* pub $field:ident: $type:ty,)* }) => {
        impl $name {
            /// For the prover of this release only.
            #[doc(hidden)]
            #[allow(clippy::too_many_arguments)]
            pub fn new($($field: $type),*) -> Self {
                Self { $($field),* }
            }
        }
    };
}

pub(super) use schema;

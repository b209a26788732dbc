//! The generated code: data, and one call.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use crate::fold::{Program, Step};
use crate::input::Input;

pub(crate) fn expand(input: &Input, program: &Program) -> TokenStream {
    let library = &input.library;
    let ring = format_ident!("{}", format!("{:?}", program.ring));
    let steps = program.steps.iter().map(|step| expand_step(input, step));
    quote! { #library::__private::run::<#library::ring::#ring>(&[#(#library::__private::Step::#steps),*]) }
}

fn expand_step(input: &Input, step: &Step) -> TokenStream {
    match step {
        Step::Terms(form) => {
            let terms = form.0.iter().rev().map(|(&(order, degree), coefficient)| {
                let [order, degree] = [order, degree].map(Literal::u32_unsuffixed);
                let coefficient = coefficient.to_string();
                quote! { (#order, #degree, #coefficient) }
            });
            quote! { Terms(&[#(#terms),*]) }
        }
        Step::Splice(index) => {
            let expression = &input.splices[*index];
            // A type error then points at the splice, and lints still know the code as generated.
            let place = proc_macro2::Span::call_site().located_at(expression.span());
            quote_spanned! { place => Splice(&(#expression)) }
        }
        Step::Parameter(name) => quote! { Parameter(#name) },
        Step::Ratio => quote! { Ratio },
        Step::Negate => quote! { Negate },
        Step::Binary(operation) => {
            let (library, operation) = (&input.library, format_ident!("{}", format!("{operation:?}")));
            quote! { Binary(#library::__private::Binary::#operation) }
        }
    }
}

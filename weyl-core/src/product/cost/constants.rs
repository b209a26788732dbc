//! The price of each step. `scripts/bench calibrate` measures them again, and prints this table.

/// Declares [`Costs`] with its values, and a list of its fields for the calibration.
macro_rules! costs {
    ($($(#[$meaning:meta])* $name:ident = $value:literal,)*) => {
        /// Nanoseconds, unless a field says that it counts multiply-adds on one vector.
        #[derive(Clone, Copy, Debug)]
        pub(in crate::product) struct Costs {
            $($(#[$meaning])* pub(super) $name: f64,)*
        }

        /// Fitted on two virtual cores of an AMD EPYC (Zen 4, AVX-512), and `float_product` on a Zen 2.
        pub(in crate::product) const COSTS: Costs = Costs { $($name: $value,)* };

        #[cfg(any(test, feature = "tuning"))]
        impl Costs {
            pub(in crate::product) fn fields(&mut self) -> Vec<(&'static str, &mut f64)> {
                vec![$((stringify!($name), &mut self.$name),)*]
            }
        }
    };
}

costs! {
    /// Starting an algorithm that needs no primes.
    start = 150.0,
    /// A multiply-add into a double.
    float_product = 0.2,
    /// A multiply-add into 64 bits.
    word_product = 0.45,
    /// A multiply-add into 128 bits.
    double_word_product = 0.7,
    /// Entering the loop over one row of machine words.
    word_row = 3.0,
    /// One entry of `G^i·L` in machine words.
    word_step = 1.0,
    /// Storing one coefficient that fits in 128 bits.
    word_result = 7.0,
    /// A product of two packed polynomials, besides its limbs.
    packed_pair = 60.0,
    /// Packing one coefficient.
    packing = 5.0,
    /// Unpacking and storing one coefficient.
    unpacking = 11.0,
    /// A product of two integers of one limb each.
    short_product = 5.0,
    /// A call of GMP that multiplies by one limb.
    gmp_call = 8.0,
    /// A call of GMP that multiplies several limbs by several.
    gmp_product = 18.0,
    /// A product of two limbs in GMP's schoolbook method.
    limb_product = 0.6,
    /// One step of GMP's faster methods.
    fast_limb_product = 3.0,
    /// Adding one limb into a sum.
    limb_sum = 0.5,
    /// Finding a sum in a hash table.
    hashed_sum = 35.0,
    /// Finding a sum that may have to grow.
    growing_sum = 5.0,
    /// One term of `G^i·L`, from that for `i - 1`.
    moved_term = 35.0,
    /// One term of `Q^i·L`, besides its product.
    dilated_term = 200.0,
    /// One limb of a term that is moved or expanded.
    moved_limb = 1.6,
    /// One term of the commutation rule, added into a hash table.
    expanded_term = 70.0,
    /// Storing one coefficient of a result.
    stored_term = 15.0,
    /// Copying one limb into a fresh page.
    stored_limb = 4.5,
    /// One multiply-add on a vector of eight primes.
    multiply_add = 1.05,
    /// The tables of one batch of primes.
    batch = 4000.0,
    /// Cutting one digit off a coefficient.
    digit = 2.0,
    /// Lifting one coefficient, besides its primes.
    lifted_term = 14.0,
    /// The carries of one prime in one lifted coefficient.
    lifted_prime = 1.5,
    /// In multiply-adds, one level of a transform for one value.
    butterfly = 1.25,
    /// In multiply-adds, finishing and storing one sum of products.
    entry = 5.0,
    /// In multiply-adds, touching a vector of an array that was kept for reuse.
    kept_vector = 2.0,
    /// In multiply-adds, the page faults for one vector of an array too large for that.
    fresh_vector = 14.0,
    /// In multiply-adds, one entry of a table of factorials or powers.
    table_entry = 100.0,
    /// In multiply-adds, starting one convolution or one block product.
    kernel_call = 300.0,
    /// In multiply-adds, one entry of the matrix that unfolds a Hermite interpolation.
    unfolding_entry = 40.0,
    /// In multiply-adds, one product in a change of basis by Stirling's triangle.
    triangle_product = 0.65,
    /// In multiply-adds, one product of two values of diagonals, which come from far apart.
    graded_product = 1.5,
}

//! Just enough of FLINT, behind safe types. Every pointer below comes from a live, initialised value.

use std::mem::MaybeUninit;

use flint3_sys::*;
use weyl::rug::Integer;

pub fn set_threads(count: usize) {
    unsafe { flint_set_num_threads(count as i32) }
}

/// An `fmpz_poly`.
pub struct Polynomial(fmpz_poly_struct);

impl Default for Polynomial {
    fn default() -> Self {
        let mut raw = MaybeUninit::uninit();
        unsafe {
            fmpz_poly_init(raw.as_mut_ptr());
            Self(raw.assume_init())
        }
    }
}

impl Drop for Polynomial {
    fn drop(&mut self) {
        unsafe { fmpz_poly_clear(&mut self.0) }
    }
}

impl Clone for Polynomial {
    fn clone(&self) -> Self {
        let mut copy = Self::default();
        unsafe { fmpz_poly_set(&mut copy.0, &self.0) };
        copy
    }
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        unsafe { fmpz_poly_equal(&self.0, &other.0) != 0 }
    }
}

impl Polynomial {
    pub fn len(&self) -> usize {
        self.0.length as usize
    }

    pub fn bits(&self) -> usize {
        unsafe { fmpz_poly_max_bits(&self.0).unsigned_abs() as usize }
    }

    pub fn set(&mut self, degree: usize, value: &Integer) {
        let (limbs, mut number): (&[u64], fmpz) = (value.as_limbs(), 0);
        unsafe {
            if !limbs.is_empty() {
                fmpz_set_ui_array(&mut number, limbs.as_ptr(), limbs.len() as slong);
            }
            if value.is_negative() {
                fmpz_neg(&raw mut number, &raw const number);
            }
            fmpz_poly_set_coeff_fmpz(&mut self.0, degree as slong, &number);
            fmpz_clear(&mut number);
        }
    }

    pub fn add(&mut self, other: &Self) {
        unsafe { fmpz_poly_add(&raw mut self.0, &raw const self.0, &other.0) }
    }

    pub fn assign_product(&mut self, a: &Self, b: &Self) {
        unsafe { fmpz_poly_mul(&mut self.0, &a.0, &b.0) }
    }

    pub fn differentiate(&mut self) {
        unsafe { fmpz_poly_derivative(&raw mut self.0, &raw const self.0) }
    }

    /// `x·p'(x)`
    pub fn differentiate_logarithmically(&mut self) {
        self.differentiate();
        unsafe { fmpz_poly_shift_left(&raw mut self.0, &raw const self.0, 1) }
    }

    /// `p(x + 1)`
    pub fn shift(&mut self) {
        unsafe { fmpz_poly_taylor_shift(&raw mut self.0, &raw const self.0, &1) }
    }

    /// `p(2·x)`
    pub fn dilate(&mut self) {
        for degree in 0..self.len() {
            unsafe { fmpz_mul_2exp(self.0.coeffs.add(degree), self.0.coeffs.add(degree), degree as ulong) }
        }
    }
}

/// An `fmpz_poly_mat`.
pub struct Matrix(fmpz_poly_mat_struct);

impl Drop for Matrix {
    fn drop(&mut self) {
        unsafe { fmpz_poly_mat_clear(&mut self.0) }
    }
}

impl Matrix {
    fn zero(rows: usize, columns: usize) -> Self {
        let mut raw = MaybeUninit::uninit();
        unsafe {
            fmpz_poly_mat_init(raw.as_mut_ptr(), rows as slong, columns as slong);
            Self(raw.assume_init())
        }
    }

    pub fn from_columns(columns: &[Vec<Polynomial>]) -> Self {
        let matrix = Self::zero(columns.iter().map(Vec::len).max().unwrap_or(0), columns.len());
        for (j, column) in columns.iter().enumerate() {
            for (i, entry) in column.iter().enumerate() {
                unsafe { fmpz_poly_set(fmpz_poly_mat_entry(&matrix.0, i as slong, j as slong), &entry.0) }
            }
        }
        matrix
    }

    /// Computes a basis of the kernel, and returns its size.
    pub fn nullity(&self) -> usize {
        let mut basis = Self::zero(self.0.c as usize, self.0.c as usize);
        unsafe { fmpz_poly_mat_nullspace(&mut basis.0, &self.0) as usize }
    }
}

/// An `fmpz_mat` of two rows and two columns.
pub struct TwoByTwo(fmpz_mat_struct);

impl Drop for TwoByTwo {
    fn drop(&mut self) {
        unsafe { fmpz_mat_clear(&mut self.0) }
    }
}

impl TwoByTwo {
    /// Takes the entries row by row.
    pub fn new(entries: [i64; 4]) -> Self {
        let mut raw = MaybeUninit::uninit();
        unsafe {
            fmpz_mat_init(raw.as_mut_ptr(), 2, 2);
            let matrix = Self(raw.assume_init());
            for (index, entry) in (0..).zip(entries) {
                fmpz_set_si(fmpz_mat_entry(&matrix.0, index / 2, index % 2), entry);
            }
            matrix
        }
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut product = Self::new([0; 4]);
        unsafe { fmpz_mat_mul(&mut product.0, &self.0, &other.0) };
        product
    }

    /// The first entry of the product with `vector`, over `factorial!^power`, which must divide it.
    pub fn first_of_image(&self, vector: [i64; 2], factorial: u64, power: u64) -> Integer {
        let (mut sum, mut divisor): (fmpz, fmpz) = (0, 0);
        unsafe {
            for (column, entry) in (0..).zip(vector) {
                fmpz_addmul_si(&mut sum, fmpz_mat_entry(&self.0, 0, column), entry);
            }
            fmpz_fac_ui(&mut divisor, factorial);
            fmpz_pow_ui(&raw mut divisor, &raw const divisor, power);
            fmpz_divexact(&raw mut sum, &raw const sum, &divisor);
            let mut limbs = vec![0u64; fmpz_size(&sum) as usize];
            fmpz_get_ui_array(limbs.as_mut_ptr(), limbs.len() as slong, &sum);
            fmpz_clear(&mut sum);
            fmpz_clear(&mut divisor);
            Integer::from_digits(&limbs, weyl::rug::integer::Order::Lsf)
        }
    }
}

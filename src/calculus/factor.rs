//! Splits a polynomial into linear and quadratic factors over the rationals.
//!
//! Floating-point roots would fail on large or close ones, so this works modulo a prime p ≡ 3
//! (mod 4). The numbers a + bi modulo p form the field in which every quadratic has its roots,
//! and it is small enough to search. Newton's method lifts each root modulo a power of p that
//! exceeds any factor's coefficients; then each root, and each pair, proposes a factor, which
//! exact division accepts or rejects.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

use super::allowance::Algebra;
use super::error::Result;
use super::polynomial::Polynomial;
use super::rational::Rational;

const LARGEST_PRIME: u32 = 600;

/// The distinct irreducible factors, each primitive; `None` if one has degree three or more.
pub(super) fn split(polynomial: &Polynomial, algebra: &Algebra) -> Result<Option<Vec<Polynomial>>> {
    let mut rest = polynomial.square_free(algebra)?;
    if rest.degree() == 1 {
        return Ok(Some(vec![rest]));
    }
    let Some((roots, ring)) = lifted_roots(&rest, algebra)? else { return Ok(None) };
    let leading: Gaussian = (rest.leading().numerator().clone(), BigInt::ZERO);
    let singles = roots.iter().map(|root| vec![root]);
    let pairs = (0..roots.len()).flat_map(|first| (0..first).map(move |second| [first, second]));
    let mut factors = Vec::new();
    for chosen in singles.chain(pairs.map(|pair| pair.map(|index| &roots[index]).to_vec())) {
        // Scaled to the leading coefficient of the whole, a true factor has whole coefficients.
        let scaled =
            |value: &Gaussian| Rational::whole(ring.centred(ring.multiply(&leading, value).0));
        let mut coefficients = match chosen[..] {
            [first, second] => vec![
                scaled(&ring.multiply(first, second)),
                -&scaled(&(&first.0 + &second.0, &first.1 + &second.1)),
            ],
            _ => vec![-&scaled(chosen[0])],
        };
        coefficients.push(Rational::whole(leading.0.clone()));
        let candidate = Polynomial::new(coefficients).primitive(algebra)?;
        // Comparing constant terms rejects nearly every false candidate without a division.
        let constant = candidate.coefficient(0);
        if (constant.is_zero() || (&rest.coefficient(0) / &constant).is_whole())
            && let Some(quotient) = rest.exact_quotient(&candidate, algebra)?
        {
            rest = quotient;
            factors.push(candidate);
        }
    }
    Ok((rest.degree() == 0).then_some(factors))
}

/// The real and imaginary parts of a + bi.
type Gaussian = (BigInt, BigInt);

/// Gaussian integers modulo a power of the prime.
struct Ring {
    modulus: BigInt,
}

impl Ring {
    fn multiply(&self, (a, b): &Gaussian, (c, d): &Gaussian) -> Gaussian {
        ((a * c - b * d) % &self.modulus, (a * d + b * c) % &self.modulus)
    }

    fn evaluate(&self, polynomial: &Polynomial, at: &Gaussian) -> Gaussian {
        polynomial.coefficients().iter().rfold(Gaussian::default(), |value, coefficient| {
            let (real, imaginary) = self.multiply(&value, at);
            (real + coefficient.numerator(), imaginary)
        })
    }

    /// One step of Newton's method; `None` at a repeated root.
    fn refine(&self, polynomial: &Polynomial, root: &Gaussian) -> Option<Gaussian> {
        let (a, b) = self.evaluate(&polynomial.derivative(), root);
        let scale = (&a * &a + &b * &b).modinv(&self.modulus)?;
        let step = self.multiply(&self.evaluate(polynomial, root), &(a * &scale, -b * scale));
        Some((&root.0 - step.0, &root.1 - step.1))
    }

    /// The representative nearest to zero.
    fn centred(&self, value: BigInt) -> BigInt {
        let half: BigInt = &self.modulus / 2;
        (value + &half).mod_floor(&self.modulus) - half
    }
}

/// Every root of a square-free primitive polynomial, if all of them lie in the field.
fn lifted_roots(
    polynomial: &Polynomial,
    algebra: &Algebra,
) -> Result<Option<(Vec<Gaussian>, Ring)>> {
    let is_prime =
        |&number: &u32| (2..=number.isqrt()).all(|divisor| !number.is_multiple_of(divisor));
    // By Landau's inequality no scaled factor has a coefficient above twice this sum.
    let norm: BigInt =
        polynomial.coefficients().iter().map(|coefficient| coefficient.numerator().abs()).sum();
    for prime in (3..LARGEST_PRIME).step_by(4).filter(is_prime) {
        if polynomial.leading().numerator().is_multiple_of(&prime.into()) {
            continue;
        }
        algebra.spend(u64::from(prime * prime) * polynomial.degree() as u64 / 32)?;
        let mut roots = roots_modulo(polynomial, prime);
        let mut ring = Ring { modulus: prime.into() };
        if roots.iter().any(|root| ring.refine(polynomial, root).is_none()) {
            continue;
        }
        if roots.len() < polynomial.degree() {
            return Ok(None);
        }
        while ring.modulus <= &norm * 4 {
            ring.modulus = ring.modulus.pow(2);
            for root in &mut roots {
                algebra.spend(
                    ring.modulus.bits() * (2 + ring.modulus.bits() / 1024)
                        + 8 * polynomial.degree() as u64,
                )?;
                *root = ring.refine(polynomial, root).unwrap_or_default();
            }
        }
        return Ok(Some((roots, ring)));
    }
    Ok(None)
}

fn roots_modulo(polynomial: &Polynomial, prime: u32) -> Vec<Gaussian> {
    let reduce = |coefficient: &Rational| coefficient.numerator().mod_floor(&prime.into()).to_u32();
    let coefficients: Vec<u32> = polynomial.coefficients().iter().filter_map(reduce).collect();
    let is_root = |&(c, d): &(u32, u32)| {
        let step = |(a, b), coefficient| {
            ((a * c + b * (prime - d) + coefficient) % prime, (a * d + b * c) % prime)
        };
        coefficients.iter().rfold((0, 0), step) == (0, 0)
    };
    let field = (0..prime).flat_map(|real| (0..prime).map(move |imaginary| (real, imaginary)));
    field.filter(is_root).map(|(real, imaginary)| (real.into(), imaginary.into())).collect()
}

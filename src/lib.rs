//! Quadrille.

"""Fields in the channel: Fourier modes along it and across it, and Chebyshev points between the walls.

Lengths are in half-gaps, and the walls are at y = ±1. A field is held either as its *values*,
indexed [y, x, z], or as its *modes*, indexed [y, k_x, k_z]. A derivative in x or z multiplies each
mode by ik, and a derivative in y is a matrix product. The mode [:, 0, 0] is the mean over a plane.
"""

import numpy as np
from numpy.polynomial import chebyshev

#: Real or complex, and in either precision.
Array = np.ndarray


def chebyshev_points(count: int) -> tuple[Array, Array, Array]:
    """Points from y = −1 to 1, the matrix that differentiates there, and weights that average."""
    y = chebyshev.chebpts2(count)
    to_coefficients = np.linalg.inv(chebyshev.chebvander(y, count - 1))
    derivative = chebyshev.chebval(y, chebyshev.chebder(to_coefficients)).T
    weights = chebyshev.chebval(1, chebyshev.chebint(to_coefficients, lbnd=-1)) / 2
    return y, derivative, weights


def along_y(matrix: Array, field: Array) -> Array:
    """Multiply every line of a field, from wall to wall, by a real matrix."""
    # A complex number is stored as two real ones, so one real product does all the lines.
    columns = np.ascontiguousarray(field).view(field.real.dtype).reshape(len(field), -1)
    return (matrix @ columns).view(field.dtype).reshape(len(matrix), *field.shape[1:])


class Spectral:
    """The transforms, the derivatives and the implicit solves of one grid, in single precision."""

    def __init__(self, points: tuple[int, ...], length: float, width: float) -> None:
        self.nx, self.ny, self.nz = points
        self.y, first, self.weights = chebyshev_points(self.ny)
        second = first @ first
        self.first = first.astype(np.float32)
        self.second = second.astype(np.float32)

        # The shortest wave that fits the grid has no derivative there, so it is left out. A field
        # is real, so the modes with negative k_z repeat the others and are left out too.
        self._waves_x = np.r_[0 : self.nx // 2, 1 - self.nx // 2 : 0]
        k_x = 2 * np.pi / length * self._waves_x[:, None]
        k_z = 2 * np.pi / width * np.arange(self.nz // 2)[None, :]
        self.ik_x = (1j * k_x * np.ones_like(k_z)).astype(np.complex64)
        self.ik_z = (1j * k_z * np.ones_like(k_x)).astype(np.complex64)
        self.k_squared = (k_x**2 + k_z**2).astype(np.float32)
        # In a sum over modes, one with k_z > 0 must also stand for the one that is left out.
        self.copies = np.where(k_z == 0, 1, 2).astype(np.float32)

        # In the eigenvectors of d²/dy², with zero at both walls, ∇² is only a multiplication:
        # by the eigenvalue of d²/dy², less k².
        eigenvalues, vectors = np.linalg.eig(second[1:-1, 1:-1])
        self.eigenvalues = (eigenvalues.real[:, None, None] - self.k_squared).astype(np.float32)
        self._to_eigenvectors = np.linalg.inv(vectors.real).astype(np.float32)
        self._from_eigenvectors = np.pad(vectors.real, ((1, 1), (0, 0))).astype(np.float32)

    def values(self, modes: Array, padded: bool = False) -> Array:
        """A field at the grid's points, or at 3/2 as many each way if ``padded``.

        The product of two fields holds waves that are too short for the grid, which would mistake
        them for longer ones. On the padded grid none of them is mistaken for a wave that we keep.
        """
        from scipy import fft

        nx, nz = (3 * self.nx // 2, 3 * self.nz // 2) if padded else (self.nx, self.nz)
        spread = np.zeros((len(modes), nx, self.nz // 2), np.complex64)
        spread[:, self._waves_x] = modes
        lines = fft.ifft(spread, axis=1, norm="forward", overwrite_x=True)
        return fft.irfft(lines, n=nz, axis=2, norm="forward")

    def modes(self, values: Array) -> Array:
        """The modes of a field, from its values on the grid or on the padded grid."""
        from scipy import fft

        lines = fft.rfft(values, axis=2, norm="forward")[:, :, : self.nz // 2]
        return fft.fft(lines, axis=1, norm="forward").take(self._waves_x, axis=1)

    def d_dy(self, field: Array) -> Array:
        return along_y(self.first, field)

    def laplacian(self, modes: Array) -> Array:
        return along_y(self.second, modes) - self.k_squared * modes

    def solve(self, inverse: Array, right_side: Array) -> Array:
        """Solve an equation in ∇² for the field that is zero at the walls.

        ``inverse`` is one over the operator, with ``eigenvalues`` in place of ∇².
        """
        amplitudes = along_y(self._to_eigenvectors, right_side[1:-1])
        return along_y(self._from_eigenvectors, inverse * amplitudes)

    def covariance(self, first: Array, second: Array) -> Array:
        """The mean over each plane of the product of two fluctuations, by Parseval's theorem."""
        products = self.copies * (first * second.conj()).real
        products[:, 0, 0] = 0
        return products.sum(axis=(1, 2))

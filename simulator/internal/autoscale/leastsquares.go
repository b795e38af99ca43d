package autoscale

const maxTerms = 6

type vector [maxTerms]float64

func (v vector) dot(other vector) (sum float64) {
	for i := range v {
		sum += v[i] * other[i]
	}
	return sum
}

// leastSquares solves normal equations on the stack. A fit may follow every arrival, where a
// matrix library would allocate.
type leastSquares struct {
	terms  int
	matrix [maxTerms]vector
	right  vector
}

func (l *leastSquares) add(row vector, value float64) {
	for i := range l.terms {
		for j := range l.terms {
			l.matrix[i][j] += row[i] * row[j]
		}
		l.right[i] += row[i] * value
	}
}

// solve returns the coefficients. A term that adds nothing to the earlier ones gets zero.
func (l *leastSquares) solve() (coefficients vector) {
	const negligible = 1e-10
	m, right := l.matrix, l.right
	var used [maxTerms]bool
	for i := range l.terms {
		used[i] = m[i][i] > negligible*l.matrix[i][i]
		for below := i + 1; used[i] && below < l.terms; below++ {
			factor := m[below][i] / m[i][i]
			for j := i; j < l.terms; j++ {
				m[below][j] -= factor * m[i][j]
			}
			right[below] -= factor * right[i]
		}
	}
	for i := l.terms - 1; i >= 0; i-- {
		if used[i] {
			coefficients[i] = (right[i] - m[i].dot(coefficients)) / m[i][i]
		}
	}
	return coefficients
}

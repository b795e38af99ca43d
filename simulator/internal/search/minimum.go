package search

import "errors"

// Cost prices one number.
type Cost func(int32) (float64, error)

// Valley returns the cheapest number from 0 to most, for a cost that falls and then rises. It goes by the sign of the slope.
func Valley(most int32, cost Cost) (int32, error) {
	low, high := int32(0), most
	for low < high {
		// Numbers that lie well apart show the slope through noise.
		stride := max((high-low)/8, 1)
		left := (low + high - stride + 1) / 2
		below, err := cost(left)
		above, aboveErr := cost(left + stride)
		if err := errors.Join(err, aboveErr); err != nil {
			return 0, err
		}
		if above < below {
			low = left + 1
		} else {
			high = left + stride - 1
		}
	}
	return low, nil
}

// Grid tries evenly spaced numbers, and then ever closer ones around the cheapest. It returns best unless one is cheaper.
func Grid(best, most int32, cost Cost) (int32, error) {
	const points, closer = 32, 4
	least, err := cost(best)
	for low, high, stride := int32(0), most, most/points+1; err == nil; stride = (stride + closer - 1) / closer {
		for count := low; count <= high && err == nil; count += stride {
			var next float64
			if next, err = cost(count); next < least {
				best, least = count, next
			}
		}
		if stride == 1 {
			break
		}
		low, high = max(best-stride+1, 0), min(best+stride-1, most)
	}
	return best, err
}

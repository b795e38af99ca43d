package search

// Minimum tries the numbers from low to high in search of the one that compares lowest, and returns what each trial gave.
// It tries all if they are no more than points. Otherwise it tries so many, evenly spaced, and closes in on the best two.
// It begins with high, and of equals it closes in on the lowest.
func Minimum[T any](low, high, points int32, try func(int32) (T, error), compare func(a, b T) int) (map[int32]T, error) {
	tried := map[int32]T{}
	visit := func(n int32) (err error) {
		if _, known := tried[n]; !known && n >= low && n <= high {
			tried[n], err = try(n)
		}
		return err
	}
	beats := func(a, b int32) bool {
		order := compare(tried[a], tried[b])
		return order < 0 || order == 0 && a < b
	}
	stride := max((high-low+points-2)/(points-1), 1)
	var grid []int32
	for n := high; n > low; n -= stride {
		grid = append(grid, n)
	}
	grid = append(grid, low)
	for _, n := range grid {
		if err := visit(n); err != nil {
			return nil, err
		}
	}
	for _, best := range deepestTwo(grid, beats) {
		for step := stride; step > 1; {
			step = (step + 1) / 2
			for _, n := range []int32{best - step, best + step} {
				if err := visit(n); err != nil {
					return nil, err
				}
				if n >= low && n <= high && beats(n, best) {
					best = n
				}
			}
		}
	}
	return tried, nil
}

// deepestTwo returns the best of the numbers that beat their neighbours in a row, and the next best if there is one.
func deepestTwo(row []int32, beats func(a, b int32) bool) (valleys []int32) {
	for i, n := range row {
		if i > 0 && beats(row[i-1], n) || i+1 < len(row) && beats(row[i+1], n) {
			continue
		}
		valleys = append(valleys, n)
		for j := len(valleys) - 1; j > 0 && beats(valleys[j], valleys[j-1]); j-- {
			valleys[j], valleys[j-1] = valleys[j-1], valleys[j]
		}
	}
	return valleys[:min(len(valleys), 2)]
}

// Descend is Minimum for trials that have a single valley, and a start that is likely to lie near its bottom.
// Neighbours on a gentle slope may compare as equal, so it takes longer steps until a trial is better or worse.
func Descend[T any](start, low, high int32, try func(int32) (T, error), compare func(a, b T) int) error {
	first, err := try(start)
	at, tried := start, map[int32]T{start: first}
	improves := func(step int32) (bool, error) {
		for n := at; ; step *= 2 {
			next := min(max(at+step, low), high)
			if next == n {
				return false, nil
			}
			n = next
			if _, known := tried[n]; !known {
				result, err := try(n)
				if err != nil {
					return false, err
				}
				tried[n] = result
			}
			order := compare(tried[n], tried[at])
			if order < 0 {
				at = n
			}
			if order != 0 {
				return order < 0, nil
			}
		}
	}
	// Comparisons that allow for noise need not be transitive, so only new trials keep the descent going.
	for step := int32(1); err == nil && step > 0; {
		var moved bool
		known := len(tried)
		moved, err = improves(step)
		if !moved && err == nil {
			moved, err = improves(-step)
		}
		if moved && len(tried) > known {
			step = min(2*step, high-low)
		} else {
			step /= 2
		}
	}
	return err
}

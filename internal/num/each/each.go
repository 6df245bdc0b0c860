// Package each applies a function to every item of a list.
package each

// Map returns f of each item.
func Map[S, T any](items []S, f func(S) T) []T {
	values := make([]T, len(items))
	for i, item := range items {
		values[i] = f(item)
	}
	return values
}

// Try returns f of each item, or the first error.
func Try[S, T any](items []S, f func(S) (T, error)) ([]T, error) {
	values := make([]T, len(items))
	for i, item := range items {
		value, err := f(item)
		if err != nil {
			return nil, err
		}
		values[i] = value
	}
	return values, nil
}

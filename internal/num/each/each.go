// Package each applies a function to every item of a list.
package each

// Map returns a new slice that holds f(item) for each item, in order.
func Map[S, T any](items []S, f func(S) T) []T {
	values := make([]T, len(items))
	for i, item := range items {
		values[i] = f(item)
	}
	return values
}

// Try is like Map for a function that can fail. At the first error it stops, and returns nil and that error.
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

package tuned

// ShapeTable remembers a value for a shape and a key. It counts towards the budget of the engine's cache, and is
// emptied with it, since the shapes then get new numbers.
type ShapeTable[K comparable, V any] struct {
	cache   *cache
	entries map[shapeKey[K]]V
}

type shapeKey[K comparable] struct {
	key   K
	shape Shape
}

// noKey is the key of a table that needs only the shape.
type noKey struct{}

// NewShapeTable returns an empty table that lives as long as the engine does.
func NewShapeTable[K comparable, V any](e *Engine) *ShapeTable[K, V] {
	return newShapeTable[K, V](&e.cache)
}

func newShapeTable[K comparable, V any](c *cache) *ShapeTable[K, V] {
	t := &ShapeTable[K, V]{cache: c}
	t.clear()
	c.tables = append(c.tables, t)
	return t
}

func (t *ShapeTable[K, V]) clear() { t.entries = map[shapeKey[K]]V{} }

// Get returns what was put for a shape and a key, if the table has not been emptied since.
func (t *ShapeTable[K, V]) Get(shape Shape, key K) (value V, known bool) {
	value, known = t.entries[shapeKey[K]{key, shape}]
	return value, known
}

// Put stores a value. pointedBytes is the size of what the key and the value point to.
func (t *ShapeTable[K, V]) Put(shape Shape, key K, value V, pointedBytes int) {
	const entryBytes = 64
	t.entries[shapeKey[K]{key, shape}] = value
	t.cache.bytes += entryBytes + pointedBytes
}

build:
	CGO_ENABLED=0 go build -o bin/earley ./cmd/earley

# Regenerate the protobuf code with scripts/generate.
version: v2
plugins:
  - local: protoc-gen-go
    out: .
    opt: module=github.com/vicinity-evo/vicinity
  - local: protoc-gen-go-grpc
    out: .
    opt: module=github.com/vicinity-evo/vicinity

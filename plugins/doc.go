// Package plugins turns operators into a program that Vicinity can load.
//
// A plugin's main function calls [Serve] and nothing else. The host side is in
// package host, and the protocol, gRPC over hashicorp/go-plugin, is in
// plugin.proto.
package plugins

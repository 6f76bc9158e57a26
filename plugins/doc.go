// Package plugins turns operators into a program that Vicinity can load.
//
// A plugin's main function calls [Serve] and nothing else. The host side is in
// package host, and package plugintest checks a plugin. The protocol, gRPC over
// hashicorp/go-plugin, is in plugin.proto. On Linux, batches to a plugin that
// calls Serve go through shared memory instead.
package plugins

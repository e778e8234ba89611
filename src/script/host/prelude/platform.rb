# frozen_string_literal: true

# What scripts expect of Ruby on Unix, and this one lacks.
$LOADED_FEATURES.push('etc.so', 'io/wait.so', 'io/nonblock.so')

module Etc
  def self.nprocessors = Integer(`nproc`)
  def self.getlogin = ENV['USER']
  def self.systmpdir = '/tmp'
end

class << Process
  def pid = Sweepdrc::Host.process_id
end

class File
  # Logger locks a file while it writes the first line.
  def flock(_operation) = 0

  # WASI has no permissions, and Dir.tmpdir and Tempfile look at them.
  class Stat
    def writable? = true
  end
end

module Kernel
  module_function

  def at_exit(&handler)
    Sweepdrc::Host.exit_handlers << handler
    handler
  end
end

# frozen_string_literal: true

# What scripts expect of Ruby on Unix, and this one lacks.
$LOADED_FEATURES.push('etc.rb', 'etc.so', 'io/wait.so', 'io/nonblock.so')

module Etc
  def self.nprocessors = Integer(`nproc`)
  def self.getlogin = ENV['USER']
  def self.systmpdir = '/tmp'
end

# Scripts name their temporary files by it, and WASI gives every process the same.
$sweepdrc_process_id = nil
alias $$ $sweepdrc_process_id

class << Process
  def pid = $$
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

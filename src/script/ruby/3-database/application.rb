# frozen_string_literal: true

module RBA
  # KLayout without a window.
  class Application
    include Sweepdrc::Strict

    def self.instance = @instance ||= new

    def version = "KLayout #{Sweepdrc::Host.klayout_version}"
    def main_window = nil
    def is_editable? = false
    def process_events = nil
    def exit(status) = Kernel.exit(status)
  end

  class MainWindow
    include Sweepdrc::Strict

    def self.instance = nil
  end

  class LayoutView
    include Sweepdrc::Strict

    def self.current = nil
  end

  # The layout that was named on the command line, if any.
  class CellView
    include Sweepdrc::Strict

    def self.active = @active ||= new

    def layout = Sweepdrc.setting('layout')&.then { Layout.of(_1) }
    def is_valid? = !layout.nil?
    def filename = layout ? layout.facts['file'] : ''
    def name = File.basename(filename)
    def cell = layout&.top_cell
    def cell_name = cell&.name.to_s
  end

  # The time of the process is not known here, so all of it counts as the user's.
  class Timer
    include Sweepdrc::Strict

    def self.memory_size = Sweepdrc::Host.memory_bytes

    def start = @started = @stopped = Time.now
    def stop = @stopped = Time.now
    def wall = @started ? @stopped - @started : 0.0
    alias user wall
    def sys = 0.0
    def to_s = format('%<wall>.3fs (wall)', wall: wall)
  end

  class Logger
    include Sweepdrc::Strict

    class << self
      attr_writer :verbosity

      def verbosity = @verbosity || 0
      def info(message) = $stdout.puts(message)
      alias log info
      def warn(message) = $stdout.puts("Warning: #{message}")
      def error(message) = $stderr.puts("ERROR: #{message}")
    end
  end

  # Nobody watches.
  class AbsoluteProgress
    attr_accessor :desc, :title, :format, :unit, :format_unit, :value

    def initialize(*) = super()
    def inc = self
    def set(*) = nil
    def _destroy = nil
    alias destroy _destroy
  end

  class RelativeProgress < AbsoluteProgress; end
end

module Sweepdrc
  # See `Settings` in script/world.ts.
  def self.setting(name) = (@settings ||= call('settings', nil))[name]
end

# frozen_string_literal: true

module DRC
  # How KLayout is to work, and its log. The engine chooses its own tiles and uses the hierarchy by itself, so the
  # modes are only remembered.
  class DRCEngine
    def deep = _enter_mode(:deep)
    def flat = _enter_mode(:flat)
    def tiles(*) = _enter_mode(:tiled)
    alias tiles= tiles
    def is_deep? = @mode == :deep
    def is_tiled? = @mode == :tiled

    def tile_borders(*) = nil
    alias tile_borders= tile_borders
    def no_borders = nil
    def profile(*) = nil
    def force_gc(*) = nil

    # An upper limit.
    def threads(count = nil)
      self.threads = count if count
      @threads || 1
    end

    def threads=(count)
      @threads = count.to_i
      Sweepdrc.call('threads', @threads) if @threads.positive?
    end

    { max_area_ratio: 3.0, max_vertex_count: 16 }.each do |name, preset|
      attr_writer name

      define_method(name) do |value = nil|
        instance_variable_set(:"@#{name}", value) if value
        instance_variable_get(:"@#{name}") || preset
      end
    end

    def deep_reject_odd_polygons(flag = @rejects_odd_polygons) = @rejects_odd_polygons = flag ? true : false
    alias deep_reject_odd_polygons= deep_reject_odd_polygons

    def verbose(flag = true) = @verbose = flag ? true : false
    alias verbose= verbose
    def verbose? = @verbose || false
    def silent = verbose(false)

    def log_file(file)
      @log_file&.close
      @log_file = File.open(file, 'w').tap { _1.sync = true }
    end

    def log(message, indent = 0) = (@log_file || $stdout).puts("#{'    ' * indent}#{message}")
    def info(message, indent = 0) = (log(message, indent) if verbose?)
    def warn(message) = @log_file ? log("WARNING: #{message}") : RBA::Logger.warn(message)
    def error(message) = @log_file ? log("ERROR: #{message}") : RBA::Logger.error(message)

    private

    def _enter_mode(mode) = (@mode = mode).then { nil }
  end
end

# frozen_string_literal: true

module Sweepdrc
  # Moving, turning, mirroring and scaling a collection of any kind.
  class Collection
    # Takes a vector, or dx and dy.
    def moved(*shift)
      dx, dy = shift[0].is_a?(Shape) ? [shift[0].x, shift[0].y] : shift
      transformed(RBA::Trans.new(plain(dx || 0), plain(dy || 0)))
    end

    def transformed(trans)
      refuse("Transforming a layer by a #{trans.class}") unless trans.is_a?(Transformation)
      fields = { mirror: trans.is_mirror?, angle: trans.degrees, scale: trans.mag,
                 dx: microns(trans.disp.x), dy: microns(trans.disp.y) }
      dup.take_over(trans.is_unity? ? self : placed(trans, fields))
    end
    alias transformed_icplx transformed

    in_place move: :moved, transform: :transformed, transform_icplx: :transformed

    private

    def placed(trans, fields)
      derive(list_kind, :transform, [list_node], merged: is_merged? && !trans.is_complex?, kind: list_kind, **fields)
    end

    def list_node = elements_node
  end
end

module RBA
  class Region
    private

    def list_node = shapes_node

    # A move by whole units is the same before and after merging.
    def placed(trans, fields)
      return super if trans.is_complex? || !trans.rot.zero? || [trans.disp.x, trans.disp.y].any? { _1 != _1.round }

      moved = core(:transform, kind: :polygons, **fields)
      return apart? ? moved.apart_at_corners : moved if is_merged?

      with_merged_view(moved) { derive(:shapes, :transform, [shapes_node], kind: :shapes, **fields) }
    end
  end
end

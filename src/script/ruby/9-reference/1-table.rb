# frozen_string_literal: true

module Sweepdrc
  # Each method of KLayout's DRC reference, with its state. docs/script-methods.md is made from this.
  #
  #   runs     as in KLayout
  #   hints    accepted; they change no result
  #   partly   runs, but for what the note names, which is refused
  #   lacking  refused, by what they are for
  module Reference
    FILL = 'Fill'
    LVS = 'Device extraction and LVS'

    TABLE = {
      'Global functions' => {
        owner: DRC::DRCEngine,
        runs: %i[
          angle area area_ratio bbox_aspect_ratio bbox_height bbox_max bbox_min bbox_width box cell clear_connections
          clip connect_global corners covering deep_reject_odd_polygons edge edge_layer edge_pairs edges enc enclosed
          enclosing error evaluate_nets extent extent_refs extents foreign holes hulls if_all if_any if_none info inside
          interacting is_deep? is_tiled? iso isolated labels layers length log log_file make_layer middle netter
          new_report notch output output_cell outside overlap overlapping p path perimeter polygon polygon_layer
          polygons primary props_copy props_eq props_ne rectangles rectilinear region_overlap region_touch
          relative_height report rounded_corners secondary select sep separation silent sized smoothed space squares
          switch verbose verbose? warn width with_holes
        ],
        hints: %i[
          deep flat ignore_extraction_errors max_area_ratio max_vertex_count name name_prefix no_borders profile threads
          tile_borders tiles top_level
        ],
        partly: {
          antenna_check: 'As for the netter', connect: 'As for the netter',
          dbu: "A unit of which the layout's is no whole multiple; a change after the first layer",
          global_transform: 'As for a source', input: 'As for a source', l2n_data: 'As for the netter',
          layout: 'As for `source`', netlist: 'As for the netter', new_target: 'As for `target`',
          source: "A layout that was made in Ruby; a second one whose unit is no whole multiple of the first's",
          target: 'A layout or cell object; formats other than GDSII and OASIS'
        },
        lacking: {
          FILL => %i[auto_origin fill_pattern hstep multi_origin origin vstep],
          LVS => %i[
            bjt3 bjt4 capacitor capacitor_with_bulk cheat connect_explicit connect_implicit device_scaling diode dmos3
            dmos4 extract_devices mos3 mos4 report_netlist resistor resistor_with_bulk soft_connect soft_connect_global
            target_netlist write_spice
          ],
          'User properties of drawn shapes' => %i[enable_props map_props remove_props select_props]
        }
      },
      'Layer' => {
        owner: DRC::DRCLayer,
        runs: %i[
          & + - ^ | and andnot area bbox centers clean collect collect_to_edge_pairs collect_to_edges collect_to_region
          corners count covering data dup each edge_pairs? edges edges? enc enclosed enclosing end_segments extended
          extended_in extended_out extent_refs extents forget hier_count holes hulls in in_and_out insert
          inside_outside_part inside_part intersections is_box? is_clean? is_deep? is_empty?
          is_merged? is_raw? iso isolated join length merge merged middle move moved non_rectangles non_rectilinear
          non_squares not not_covering not_in not_inside not_interacting not_outside not_overlapping notch odd_polygons
          ongrid or output outside outside_part overlap overlapping perimeter polygons polygons? pull_inside
          pull_overlapping raw rectangles rectilinear remove_props rotate rotated rounded_corners scale
          scaled select select_covering select_inside select_interacting select_not_covering
          select_not_inside select_not_interacting select_not_outside select_not_overlapping select_outside
          select_overlapping sep separation smoothed snap snapped space split_covering split_inside split_interacting
          split_outside split_overlapping squares start_segments strict? texts texts? texts_not transform transformed
          width with_angle with_area with_area_ratio with_bbox_aspect_ratio with_bbox_height with_bbox_max with_bbox_min
          with_bbox_width with_distance with_holes with_internal_angle with_length with_perimeter with_relative_height
          without_angle without_area without_area_ratio without_bbox_aspect_ratio without_bbox_height without_bbox_max
          without_bbox_min without_bbox_width without_distance without_holes without_internal_angle without_length
          without_perimeter without_relative_height xor
        ],
        hints: %i[flatten non_strict strict],
        partly: {
          drc: 'An expression as the other input of a check; properties other than those of `nets`',
          evaluate: 'Layers other than polygons', selected_if: 'Layers other than polygons',
          map_props: 'Properties that expressions made', select_props: 'Properties that expressions made',
          nets: 'Choosing nets by name or circuit; most operations on the result, but for checks and booleans',
          size: 'As for `sized`', sized: 'Growing along one axis while shrinking along the other',
          first_edges: 'Pairs whose order is an accident in KLayout', second_edges: 'As for `first_edges`',
          pull_interacting: 'Edges, pulled by edge pairs',
          interacting: 'Counting the shapes of a raw layer for edge pairs', inside: 'Edge pairs in a raw layer',
          with_density: 'A raw layer', without_density: 'A raw layer'
        },
        lacking: { FILL => %i[fill fill_with_left] }
      },
      'Source' => {
        owner: DRC::DRCSource,
        runs: %i[
          cell cell_name cell_obj clip edge_pairs edges extent labels layers layout make_layer overlapping path polygons
          select touching
        ],
        partly: {
          global_transform: 'Angles other than quarter turns; a magnification that is no whole number',
          input: 'Layers of an OASIS file by name; user properties'
        }
      },
      'Netter' => {
        owner: DRC::DRCNetter,
        runs: %i[clear_connections connect_global evaluate_nets],
        hints: %i[ignore_extraction_errors name name_prefix top_level],
        partly: {
          antenna_check: 'The text layer for its values', connect: 'A text layer that joins two conductors',
          l2n_data: 'All but probing for a net', netlist: 'Its circuits, nets and pins'
        },
        lacking: {
          LVS => %i[connect_explicit connect_implicit device_scaling extract_devices soft_connect soft_connect_global]
        }
      },
      'DRC expressions' => {
        owner: DRC::DRCOpNode,
        runs: %i[
          ! & + - | angle area area_ratio area_sum bbox_aspect_ratio bbox_height bbox_max bbox_min bbox_width centers
          corners count covering edges end_segments extended extended_in extended_out extent_refs extents first_edges
          holes hulls inside interacting length length_sum merged middle outside overlapping perimeter perimeter_sum
          polygons rectangles rectilinear relative_height rounded_corners second_edges sized smoothed squares
          start_segments with_holes
        ]
      }
    }.freeze
  end
end

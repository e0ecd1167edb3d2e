#nullable enable
using System;
using System.Collections.Generic;

namespace Levelpipe
{
    /// <summary>
    /// A room or corridor in its place. To place your own model of its shape, scale it, mirror it (X becomes -X) if
    /// it is to be, turn it, and move it to <see cref="At"/>.
    /// </summary>
    public readonly struct Room
    {
        private readonly LayoutHandle layout;

        internal Room(LayoutHandle layout, int index) => (this.layout, Index) = (layout, index);

        /// <summary>Its place in <see cref="Layout.Rooms"/>.</summary>
        public int Index { get; }
        /// <summary>Its name in the level.</summary>
        public string Id => layout.Text(Native.lp_layout_room_id(layout, Index))!;
        /// <summary>Whether it stands for an edge.</summary>
        public bool IsCorridor => Native.lp_layout_room_is_corridor(layout, Index);
        /// <summary>The lowest that it is on.</summary>
        public int Floor => Native.lp_layout_room_floor(layout, Index);
        /// <summary>The floors that it takes up.</summary>
        public int Storeys => Native.lp_layout_room_storeys(layout, Index);
        /// <summary>The name of its shape; null for a route.</summary>
        public string? Shape => layout.Text(Native.lp_layout_room_shape(layout, Index));
        /// <summary>The factor for its shape.</summary>
        public double Scale => Native.lp_layout_room_scale(layout, Index);
        /// <summary>Whether X becomes -X before the turn.</summary>
        public bool IsMirrored => Native.lp_layout_room_is_mirrored(layout, Index);
        /// <summary>In degrees, counter-clockwise.</summary>
        public double Turn => Native.lp_layout_room_turn(layout, Index);
        /// <summary>Where the origin of its shape is.</summary>
        public Point At => Native.lp_layout_room_at(layout, Index);
        /// <summary>Of its area.</summary>
        public Point Centre => Native.lp_layout_room_centre(layout, Index);

        /// <summary>Its corners in their places, counter-clockwise.</summary>
        public IReadOnlyList<Point> Outline => List(Native.lp_layout_room_corner_count, Native.lp_layout_room_corner);
        /// <summary>The centre line of a route; empty for any other room.</summary>
        public IReadOnlyList<Point> Path => List(Native.lp_layout_room_path_count, Native.lp_layout_room_path);
        /// <summary>How far it is stretched at each cut of its shape, before that is scaled.</summary>
        public IReadOnlyList<double> Stretch =>
            List(Native.lp_layout_room_stretch_count, Native.lp_layout_room_stretch);
        /// <summary>The named points of its shape, in their places.</summary>
        public IReadOnlyList<(string Name, Point At)> Points => List(Native.lp_layout_room_point_count, NamedPoint);

        /// <summary>
        /// The text of a key in the data of the room, or else of its shape; null if there is none, or it is a list or
        /// a mapping. With no key, data that is one plain value.
        /// </summary>
        public string? Data(string? key = null) =>
            layout.Text(Native.lp_layout_room_data(layout, Index, Bytes.Terminated(key)));

        /// <inheritdoc/>
        public override string ToString() => Id;

        private static (string, Point) NamedPoint(LayoutHandle layout, int room, int point) => (
            layout.Text(Native.lp_layout_room_point_name(layout, room, point))!,
            Native.lp_layout_room_point(layout, room, point));

        private View<T> List<T>(Func<LayoutHandle, int, int> count, Func<LayoutHandle, int, int, T> item)
        {
            Room room = this;
            return new View<T>(count(layout, Index), i => item(room.layout, room.Index, i));
        }
    }
}

#nullable enable
using System.Collections.Generic;

namespace Levelpipe
{
    /// <summary>A door or a stair. Both doors of a corridor share the kind, lock and data of its edge.</summary>
    public readonly struct Door
    {
        private readonly LayoutHandle layout;
        private readonly int index;

        internal Door(LayoutHandle layout, int index) => (this.layout, this.index) = (layout, index);

        /// <summary>The room on one side.</summary>
        public Room First => new Room(layout, Native.lp_layout_door_room(layout, index, 0));
        /// <summary>The room on the other.</summary>
        public Room Second => new Room(layout, Native.lp_layout_door_room(layout, index, 1));
        /// <summary>One end. For a stair both ends are its place, or zero if it fills its rooms.</summary>
        public Point From => Native.lp_layout_door_end(layout, index, 0);
        /// <summary>The other end.</summary>
        public Point To => Native.lp_layout_door_end(layout, index, 1);
        /// <summary>The unit vector from the first room to the second; zero for a stair.</summary>
        public Point Facing => Native.lp_layout_door_facing(layout, index);
        /// <summary>Whether it joins two floors.</summary>
        public bool IsStair => Native.lp_layout_door_is_stair(layout, index);
        /// <summary>Whether no wall stands where its rooms meet.</summary>
        public bool IsOpen => Native.lp_layout_door_is_open(layout, index);
        /// <summary>Whether it is a spare door that was opened, with no edge.</summary>
        public bool IsExtra => Native.lp_layout_door_is_extra(layout, index);
        /// <summary>Such as "secret", or null.</summary>
        public string? Kind => layout.Text(Native.lp_layout_door_kind(layout, index));
        /// <summary>The lock of its edge, or null.</summary>
        public string? Lock => layout.Text(Native.lp_layout_door_lock(layout, index));
        /// <summary>The keys that this door needs.</summary>
        public IReadOnlyList<string> Keys => View.UntilNull(Key);

        /// <summary>As <see cref="Room.Data"/>.</summary>
        public string? Data(string? key = null) =>
            layout.Text(Native.lp_layout_door_data(layout, index, Bytes.Terminated(key)));

        private string? Key(int key) => layout.Text(Native.lp_layout_door_key(layout, index, key));
    }

    /// <summary>A door or a window in an outside wall.</summary>
    public readonly struct Opening
    {
        private readonly LayoutHandle layout;
        private readonly int index;

        internal Opening(LayoutHandle layout, int index) => (this.layout, this.index) = (layout, index);

        /// <summary>Such as "door" or "window".</summary>
        public string Kind => layout.Text(Native.lp_layout_opening_kind(layout, index))!;
        /// <summary>The room whose wall it is in.</summary>
        public Room Room => new Room(layout, Native.lp_layout_opening_room(layout, index));
        /// <summary>One end.</summary>
        public Point From => Native.lp_layout_opening_end(layout, index, 0);
        /// <summary>The other end.</summary>
        public Point To => Native.lp_layout_opening_end(layout, index, 1);
        /// <summary>The unit vector outward.</summary>
        public Point Facing => Native.lp_layout_opening_facing(layout, index);
    }

    /// <summary>Where two routes cross.</summary>
    public readonly struct Bridge
    {
        private readonly LayoutHandle layout;
        private readonly int index;

        internal Bridge(LayoutHandle layout, int index) => (this.layout, this.index) = (layout, index);

        /// <summary>The upper route.</summary>
        public Room Over => new Room(layout, Native.lp_layout_bridge_room(layout, index, 0));
        /// <summary>The lower route.</summary>
        public Room Under => new Room(layout, Native.lp_layout_bridge_room(layout, index, 1));
        /// <summary>Where their centre lines meet.</summary>
        public Point At => Native.lp_layout_bridge_at(layout, index);
    }
}

#nullable enable

namespace Levelpipe
{
    internal enum PieceKind { Facility, Key }

    /// <summary>A facility or a key in its place.</summary>
    public readonly struct Piece
    {
        private readonly LayoutHandle layout;
        private readonly PieceKind kind;
        private readonly int index;

        internal Piece(LayoutHandle layout, PieceKind kind, int index) =>
            (this.layout, this.kind, this.index) = (layout, kind, index);

        /// <summary>Its name in the catalog or the level.</summary>
        public string Name => layout.Text(Native.lp_layout_piece_name(layout, kind, index))!;
        /// <summary>The room that it is in.</summary>
        public Room Room => new Room(layout, Native.lp_layout_piece_room(layout, kind, index));
        /// <summary>Its centre, or its room's if it has no place of its own.</summary>
        public Point At => Native.lp_layout_piece_at(layout, kind, index);
        /// <summary>Of its underside, above the floor.</summary>
        public double Z => Native.lp_layout_piece_z(layout, kind, index);
        /// <summary>Of its front, in degrees counter-clockwise from the X axis.</summary>
        public double Facing => Native.lp_layout_piece_facing(layout, kind, index);
        /// <summary>Of its box.</summary>
        public (double Width, double Length, double Height) Size => (Extent(0), Extent(1), Extent(2));

        /// <summary>As <see cref="Room.Data"/>.</summary>
        public string? Data(string? key = null) =>
            layout.Text(Native.lp_layout_piece_data(layout, kind, index, Bytes.Terminated(key)));

        private double Extent(int axis) => Native.lp_layout_piece_size(layout, kind, index, axis);
    }
}

#nullable enable
using System;
using System.Collections.Generic;

namespace Levelpipe
{
    /// <summary>
    /// One answer to a level. Its rooms, doors and other parts are views of it, and throw once it is disposed.
    /// Any number of threads may read one.
    /// </summary>
    public sealed class Layout : IDisposable
    {
        private readonly LayoutHandle handle;
        private readonly bool lent;

        internal Layout(LayoutHandle handle, Message[] warnings) => (this.handle, Warnings) = (handle, warnings);

        internal Layout(IntPtr layout) : this(new LayoutHandle(layout), Array.Empty<Message>()) => lent = true;

        /// <summary>What was said while it was made or read.</summary>
        public IReadOnlyList<Message> Warnings { get; }
        /// <summary>0 if it was read and states none.</summary>
        public ulong Seed => Native.lp_layout_seed(handle);
        /// <summary>The weighted misses of the soft rules and constraints; 0 is best.</summary>
        public double SoftScore => Native.lp_layout_soft_score(handle);

        /// <summary>Corridors are among them.</summary>
        public IReadOnlyList<Room> Rooms =>
            new View<Room>(Native.lp_layout_room_count(handle), i => new Room(handle, i));
        /// <summary>Stairs are among them.</summary>
        public IReadOnlyList<Door> Doors =>
            new View<Door>(Native.lp_layout_door_count(handle), i => new Door(handle, i));
        /// <summary>Where routes cross.</summary>
        public IReadOnlyList<Bridge> Bridges =>
            new View<Bridge>(Native.lp_layout_bridge_count(handle), i => new Bridge(handle, i));
        /// <summary>Doors and windows in outside walls.</summary>
        public IReadOnlyList<Opening> Openings =>
            new View<Opening>(Native.lp_layout_opening_count(handle), i => new Opening(handle, i));
        /// <summary>Those of its level, in their order.</summary>
        public IReadOnlyList<Rule> Rules =>
            new View<Rule>(Native.lp_layout_rule_count(handle), i => new Rule(handle, i));
        /// <summary>What layout-furnish placed.</summary>
        public IReadOnlyList<Piece> Facilities => Pieces(PieceKind.Facility);
        /// <summary>What layout-keys placed.</summary>
        public IReadOnlyList<Piece> Keys => Pieces(PieceKind.Key);
        /// <summary>Where play starts, if the layout or its level says.</summary>
        public Room? Start => RoomOrNull(Native.lp_layout_start_room(handle));
        /// <summary>Where play ends, if the layout or its level says.</summary>
        public Room? Goal => RoomOrNull(Native.lp_layout_goal_room(handle));

        /// <summary>The room of an id.</summary>
        /// <exception cref="KeyNotFoundException">There is none.</exception>
        public Room this[string id] => FindRoom(id) ?? throw new KeyNotFoundException($"There is no room {id}.");

        /// <summary>Reads the first layout of the text, and checks it against the level.</summary>
        /// <exception cref="LevelpipeException">The text has faults, or the layout is not valid.</exception>
        public static Layout Read(Level level, string text, string? name = null)
        {
            LevelHandle parent = (level ?? throw new ArgumentNullException(nameof(level))).Handle;
            byte[] bytes = Bytes.Of(text);
            return parent.Holding(() =>
            {
                Status status = Native.lp_layout_read(
                    parent, Bytes.Terminated(name), bytes, (nuint)bytes.Length, out LayoutHandle read, out IntPtr said);
                Message[] messages = Message.Take(said);
                LevelpipeException.Check(status, messages);
                read.Keep(parent);
                return new Layout(read, messages);
            });
        }

        /// <summary>The room of an id, or null.</summary>
        public Room? FindRoom(string id) => RoomOrNull(
            Native.lp_layout_find_room(handle, Bytes.Terminated(id ?? throw new ArgumentNullException(nameof(id)))));

        /// <summary>A YAML document, for a saved game or for the programs.</summary>
        public string ToYaml()
        {
            if (lent)
                throw new InvalidOperationException("The layout that a callback is lent cannot be written.");
            lock (handle)
            {
                LevelpipeException.Check(Native.lp_layout_write(handle, out IntPtr text));
                return handle.Text(text)!;
            }
        }

        /// <inheritdoc/>
        public void Dispose() => handle.Dispose();

        private Room? RoomOrNull(int index) => index < 0 ? (Room?)null : new Room(handle, index);

        private View<Piece> Pieces(PieceKind kind) =>
            new View<Piece>(Native.lp_layout_piece_count(handle, kind), i => new Piece(handle, kind, i));
    }
}

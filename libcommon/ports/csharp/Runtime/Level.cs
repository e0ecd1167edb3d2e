#nullable enable
using System;
using System.Collections.Generic;
using System.Runtime.InteropServices;

namespace Levelpipe
{
    /// <summary>Rooms, their graph and their shapes, ready for the search. Any number of threads may use one.</summary>
    public sealed class Level : IDisposable
    {
        private Level(LevelHandle handle, Message[] warnings) => (Handle, Warnings) = (handle, warnings);

        /// <summary>The native library's version, such as "0.1.0".</summary>
        public static string LibraryVersion => Marshal.PtrToStringUTF8(Native.lp_version());

        /// <summary>Empty if it has none.</summary>
        public string Name => Handle.Text(Native.lp_level_name(Handle))!;
        /// <summary>What was said while it was read.</summary>
        public IReadOnlyList<Message> Warnings { get; }

        internal LevelHandle Handle { get; }

        /// <summary>Reads YAML or JSON, as levelpipe(5) describes it. The name stands for it in messages.</summary>
        /// <exception cref="LevelpipeException">The text has faults, or the level can have no layout.</exception>
        public static Level Read(string text, string? name = null)
        {
            byte[] bytes = Bytes.Of(text);
            Status status = Native.lp_level_read(
                Bytes.Terminated(name), bytes, (nuint)bytes.Length, out LevelHandle handle, out IntPtr said);
            Message[] messages = Message.Take(said);
            LevelpipeException.Check(status, messages);
            return new Level(handle, messages);
        }

        /// <summary>Its generators and layouts stay usable.</summary>
        public void Dispose() => Handle.Dispose();
    }
}

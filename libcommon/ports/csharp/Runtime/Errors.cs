#nullable enable
using System;
using System.Collections.Generic;
using System.Linq;
using System.Runtime.InteropServices;
using System.Threading;

namespace Levelpipe
{
    /// <summary>How a call ended. The first four are the programs' exit statuses.</summary>
    public enum Status
    {
        /// <summary>Done.</summary>
        Ok,
        /// <summary>The level is proved to have no layout, or a layout is not valid.</summary>
        Refused,
        /// <summary>The text or an option has faults.</summary>
        BadInput,
        /// <summary>No layout was found in time. Another seed may do.</summary>
        TimedOut,
        /// <summary>Thrown as an <see cref="OperationCanceledException"/>.</summary>
        Cancelled,
        /// <summary>The library ran out of memory. Nothing has leaked.</summary>
        OutOfMemory
    }

    /// <summary>An error or a warning.</summary>
    public sealed class Message
    {
        private Message(IntPtr messages, int index)
        {
            Text = Marshal.PtrToStringUTF8(Native.lp_messages_text(messages, index));
            File = Marshal.PtrToStringUTF8(Native.lp_messages_file(messages, index));
            Line = Native.lp_messages_line(messages, index);
            IsWarning = Native.lp_messages_is_warning(messages, index);
        }

        /// <summary>One line for a person: "name:line: what is wrong".</summary>
        public string Text { get; }
        /// <summary>The name of the text that it is about, if any.</summary>
        public string? File { get; }
        /// <summary>From 1, or 0 if it has none.</summary>
        public int Line { get; }
        /// <summary>Whether the work went on.</summary>
        public bool IsWarning { get; }

        /// <inheritdoc/>
        public override string ToString() => Text;

        internal static Message[] Copy(IntPtr messages) =>
            new View<Message>(Native.lp_messages_count(messages), i => new Message(messages, i)).ToArray();

        internal static Message[] Take(IntPtr messages)
        {
            Message[] copy = Copy(messages);
            Native.lp_messages_free(messages);
            return copy;
        }
    }

    /// <summary>A failure, with the messages that the programs would print.</summary>
    public sealed class LevelpipeException : Exception
    {
        private LevelpipeException(Status status, IReadOnlyList<Message> messages)
            : base(messages.Any(message => !message.IsWarning)
                ? string.Join("\n", messages)
                : Marshal.PtrToStringUTF8(Native.lp_status_text(status)))
        {
            Status = status;
            Messages = messages;
        }

        /// <summary>The kind of failure.</summary>
        public Status Status { get; }
        /// <summary>Each error and warning, with its line.</summary>
        public IReadOnlyList<Message> Messages { get; }

        internal static void Check(Status status, Message[]? messages = null, CancellationToken token = default)
        {
            if (status == Status.Cancelled)
                throw new OperationCanceledException(token);
            if (status != Status.Ok)
                throw new LevelpipeException(status, messages ?? Array.Empty<Message>());
        }
    }
}

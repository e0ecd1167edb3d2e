#nullable enable
using System;
using System.Collections.Generic;
using System.Globalization;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using System.Text;
using System.Threading;
using System.Threading.Tasks;

namespace Levelpipe
{
    /// <summary>What a pipeline's listener is given.</summary>
    public enum News
    {
        /// <summary>The next piece of the output. A last, empty one says that it is complete.</summary>
        Output,
        /// <summary>A whole file, with its name.</summary>
        File,
        /// <summary>Lines that a program writes to standard error.</summary>
        Log,
        /// <summary>No bytes: read <see cref="Pipeline.Done"/>.</summary>
        Progress
    }

    /// <summary>
    /// Filters in a row, as a shell joins the programs. Build one, run it once, and read the results, which stay
    /// after a failure. A fault in building it is thrown by the run.
    /// </summary>
    public sealed class Pipeline : IDisposable
    {
        private static readonly Native.Listener ListenerCallback = Tell;
        private static readonly Native.Visitor VisitorCallback = Show;

        private readonly PipelineHandle handle = Native.lp_pipeline_new();
        private Action<News, string?, byte[]>? listener;
        private Action<Layout>? visitor;
        private ExceptionDispatchInfo? thrown;
        private volatile bool running;

        /// <summary>How many layouts of the level at hand are made. Any thread may ask, during the run too.</summary>
        public int Done => Native.lp_pipeline_done(handle);
        /// <summary>How many are wanted.</summary>
        public int Total => Native.lp_pipeline_total(handle);

        /// <summary>What the last filter wrote.</summary>
        public byte[] Output => Idle.Holding(() => Bytes.Copy(Native.lp_pipeline_output(handle, out nuint size), size));
        /// <summary>The same, as text.</summary>
        public string Text => Encoding.UTF8.GetString(Output);
        /// <summary>Of the output, such as "yaml" or "png".</summary>
        public string Format => handle.Text(Native.lp_pipeline_format(Idle))!;
        /// <summary>Whether the output is other than text.</summary>
        public bool IsBinary => Native.lp_pipeline_is_binary(Idle);
        /// <summary>The files beside the output, or in its place.</summary>
        public IReadOnlyList<(string Name, byte[] Bytes)> Files =>
            new View<(string, byte[])>(Native.lp_pipeline_file_count(Idle), FileAt);
        /// <summary>What the programs would have written to standard error.</summary>
        public string Log => handle.Text(Native.lp_pipeline_log(Idle))!;
        /// <summary>The errors and warnings in that.</summary>
        public IReadOnlyList<Message> Messages => Idle.Holding(CopyMessages);

        private PipelineHandle Idle =>
            running ? throw new InvalidOperationException("The pipeline is running.") : handle;

        /// <summary>Adds a filter, by the name of its program.</summary>
        public Pipeline Add(string filter)
        {
            IntPtr found = Native.lp_filter_find(Bytes.Terminated(filter ?? ""));
            return found == IntPtr.Zero
                ? throw new ArgumentException($"There is no filter {filter}.", nameof(filter))
                : Then(Native.lp_pipeline_add(Idle, found));
        }

        /// <summary>Sets an option of the last filter, by its long name. A flag needs no value.</summary>
        public Pipeline Set(string option, IConvertible? value = null)
        {
            string? text = value is bool flag ? (flag ? "true" : "false")
                : value?.ToString(CultureInfo.InvariantCulture);
            return Then(Native.lp_pipeline_set(Idle, Bytes.Terminated(option), Bytes.Terminated(text)));
        }

        /// <summary>Adds text for the first filter to read.</summary>
        public Pipeline AddInput(string name, string text) => AddInput(name, Bytes.Of(text));

        /// <summary>Adds a file for the first filter to read. With no bytes, it is looked for by its name.</summary>
        public Pipeline AddInput(string name, byte[]? bytes = null) =>
            Then(Native.lp_pipeline_add_input(Idle, Bytes.Terminated(name), bytes, (nuint)(bytes?.Length ?? 0)));

        /// <summary>Adds a file that an option or a document may name, such as a catalog or a tileset.</summary>
        public Pipeline AddFile(string name, byte[] bytes) => Then(Native.lp_pipeline_add_file(
            Idle, Bytes.Terminated(name), bytes ?? throw new ArgumentNullException(nameof(bytes)),
            (nuint)bytes.Length));

        /// <summary>Lets it read from the disk any file that it was not given. It never writes there.</summary>
        public Pipeline UseDisk() => Then(Native.lp_pipeline_use_disk(Idle));

        /// <summary>Sends results to the listener as they come. Only the messages are then kept.</summary>
        public Pipeline Listen(Action<News, string?, byte[]> listener)
        {
            this.listener = listener ?? throw new ArgumentNullException(nameof(listener));
            return Then(Native.lp_pipeline_listen(Idle, ListenerCallback, handle.Contexts.Add(this)));
        }

        /// <summary>Shows the visitor each valid layout of the last filter. A layout lasts for the call.</summary>
        public Pipeline Visit(Action<Layout> visitor)
        {
            this.visitor = visitor ?? throw new ArgumentNullException(nameof(visitor));
            return Then(Native.lp_pipeline_visit(Idle, VisitorCallback, handle.Contexts.Add(this)));
        }

        /// <summary>Runs it. Callbacks come one at a time, and on this thread where "jobs" is 1.</summary>
        /// <exception cref="LevelpipeException">A filter failed.</exception>
        /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
        public Pipeline Run(CancellationToken token = default) => Idle.Holding(() =>
        {
            using CancellationTokenRegistration registration =
                token.Register(() => Native.lp_pipeline_cancel(handle.DangerousGetHandle()));
            running = true;
            Status status = Native.lp_pipeline_run(handle);
            running = false;
            thrown?.Throw();
            LevelpipeException.Check(status, CopyMessages(), token);
            return this;
        });

        /// <summary>Runs it on the thread pool.</summary>
        public Task<Pipeline> RunAsync(CancellationToken token = default) => Task.Run(() => Run(token), token);

        /// <inheritdoc/>
        public void Dispose() => handle.Dispose();

        // The pipeline keeps a failure for its run.
        private Pipeline Then(Status _) => this;

        private Message[] CopyMessages() => Message.Copy(Native.lp_pipeline_messages(handle.DangerousGetHandle()));

        private (string, byte[]) FileAt(int i) => Idle.Holding(() => (
            handle.Text(Native.lp_pipeline_file_name(handle, i))!,
            Bytes.Copy(Native.lp_pipeline_file(handle, i, out nuint size), size)));

        [MonoPInvokeCallback(typeof(Native.Listener))]
        private static byte Tell(News news, IntPtr name, IntPtr bytes, nuint length, IntPtr context) =>
            Guard(context, self => self.listener!(news, Marshal.PtrToStringUTF8(name), Bytes.Copy(bytes, length)));

        [MonoPInvokeCallback(typeof(Native.Visitor))]
        private static byte Show(IntPtr lent, IntPtr context) => Guard(context, self =>
        {
            using var layout = new Layout(lent);
            self.visitor!(layout);
        });

        // An exception must not unwind through C. It ends the run, and is thrown from there.
        private static byte Guard(IntPtr context, Action<Pipeline> callback)
        {
            Pipeline self = Contexts.Target<Pipeline>(context);
            try
            {
                if (self.thrown == null)
                    callback(self);
            }
            catch (Exception exception)
            {
                self.thrown = ExceptionDispatchInfo.Capture(exception);
            }
            return self.thrown == null ? (byte)1 : (byte)0;
        }
    }
}

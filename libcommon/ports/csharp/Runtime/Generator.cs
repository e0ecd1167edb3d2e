#nullable enable
using System;
using System.Collections.Generic;
using System.Runtime.ExceptionServices;
using System.Threading;
using System.Threading.Tasks;

namespace Levelpipe
{
    /// <summary>
    /// Gives the layout of a seed, as layout-anneal does. Use one for many seeds. Its runs take turns, so give each
    /// thread its own to run several at once.
    /// </summary>
    public sealed class Generator : IDisposable
    {
        private static readonly Native.Constraint Callback = Measure;

        private readonly LevelHandle level;
        private readonly GeneratorHandle handle;
        // The list keeps them alive, and is the lock for a run.
        private readonly List<Constraint> constraints = new List<Constraint>();
        private ExceptionDispatchInfo? thrown;
        private bool running;

        /// <summary>Makes one for a level.</summary>
        public Generator(Level level)
        {
            this.level = (level ?? throw new ArgumentNullException(nameof(level))).Handle;
            LevelpipeException.Check(Native.lp_generator_new(this.level, out handle));
            handle.Keep(this.level);
        }

        /// <summary>The time for each run. Zero or less is no limit.</summary>
        public TimeSpan Timeout { get; set; } = TimeSpan.FromSeconds(10);

        /// <summary>Adds a wish of your own.</summary>
        /// <param name="miss">
        /// Gives 0 for a layout that meets it, and more the further off that is. It must depend on the layout alone,
        /// which lasts for the call. An exception ends the run, and is thrown from it.
        /// </param>
        /// <param name="weight">With 0 every layout must meet it. Above 0 it is soft.</param>
        public void AddConstraint(Func<Layout, double> miss, double weight = 0)
        {
            var constraint = new Constraint(this, miss ?? throw new ArgumentNullException(nameof(miss)));
            lock (constraints)
            {
                RequireIdle();
                LevelpipeException.Check(
                    Native.lp_generator_add_constraint(handle, Callback, handle.Contexts.Add(constraint), weight));
                constraints.Add(constraint);
            }
        }

        /// <summary>Searches on this thread. The generator stays usable whatever happens.</summary>
        /// <exception cref="LevelpipeException">There is no layout, or time ran out.</exception>
        /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
        public Layout Run(ulong seed, CancellationToken token = default)
        {
            lock (constraints)
            {
                RequireIdle();
                Native.lp_generator_resume(handle);
                Native.lp_generator_set_timeout(handle, Math.Max(0, Timeout.TotalSeconds));
                (thrown, running) = (null, true);
                try
                {
                    return handle.Holding(() => Search(seed, token));
                }
                finally
                {
                    running = false;
                }
            }
        }

        /// <summary>Searches on the thread pool.</summary>
        public Task<Layout> RunAsync(ulong seed, CancellationToken token = default) =>
            Task.Run(() => Run(seed, token), token);

        /// <summary>Its layouts stay usable.</summary>
        public void Dispose() => handle.Dispose();

        private Layout Search(ulong seed, CancellationToken token)
        {
            using CancellationTokenRegistration registration = token.Register(Cancel);
            Status status = Native.lp_generator_run(handle, seed, out LayoutHandle layout, out IntPtr said);
            Message[] messages = Message.Take(said);
            if (thrown != null)
            {
                layout.Dispose();
                thrown.Throw();
            }
            LevelpipeException.Check(status, messages, token);
            layout.Keep(level);
            return new Layout(layout, messages);
        }

        // A run holds the handle, so this is safe even once another thread has disposed it.
        private void Cancel() => Native.lp_generator_cancel(handle.DangerousGetHandle());

        private void RequireIdle()
        {
            if (running)
                throw new InvalidOperationException("A constraint cannot use its own generator.");
        }

        [MonoPInvokeCallback(typeof(Native.Constraint))]
        private static double Measure(IntPtr lent, IntPtr context)
        {
            Constraint constraint = Contexts.Target<Constraint>(context);
            Generator owner = constraint.Owner;
            try
            {
                using var layout = new Layout(lent);
                return owner.thrown == null ? constraint.Miss(layout) : 0;
            }
            catch (Exception exception) // It must not unwind through C.
            {
                owner.thrown = ExceptionDispatchInfo.Capture(exception);
                owner.Cancel();
                return 0;
            }
        }

        private sealed class Constraint
        {
            internal Constraint(Generator owner, Func<Layout, double> miss) => (Owner, Miss) = (owner, miss);

            internal Generator Owner { get; }
            internal Func<Layout, double> Miss { get; }
        }
    }
}

#nullable enable
using System;
using System.Runtime.InteropServices;

namespace Levelpipe
{
    internal abstract class Handle : SafeHandle
    {
        private LevelHandle? level;

        protected Handle(bool owned = true) : base(IntPtr.Zero, owned) { }

        public override bool IsInvalid => handle == IntPtr.Zero;

        /// <summary>Keeps a level's memory until this is freed, in whatever order the two are disposed.</summary>
        internal void Keep(LevelHandle parent)
        {
            bool kept = false;
            parent.DangerousAddRef(ref kept);
            level = parent;
        }

        /// <summary>Copies a string that belongs to this object, before a finalizer can free it.</summary>
        internal string? Text(IntPtr text)
        {
            string? copy = Marshal.PtrToStringUTF8(text);
            GC.KeepAlive(this);
            return copy;
        }

        /// <summary>Puts off a Dispose from another thread until the work is done.</summary>
        internal T Holding<T>(Func<T> work)
        {
            bool held = false;
            DangerousAddRef(ref held);
            try
            {
                return work();
            }
            finally
            {
                DangerousRelease();
            }
        }

        protected abstract void Free();

        protected sealed override bool ReleaseHandle()
        {
            Free();
            level?.DangerousRelease();
            return true;
        }
    }

    internal sealed class LevelHandle : Handle
    {
        public LevelHandle() { }

        protected override void Free() => Native.lp_level_free(handle);
    }

    internal sealed class LayoutHandle : Handle
    {
        public LayoutHandle() { }

        /// <summary>One that a callback is lent.</summary>
        internal LayoutHandle(IntPtr lent) : base(false) => SetHandle(lent);

        protected override void Free() => Native.lp_layout_free(handle);
    }

    internal sealed class GeneratorHandle : Handle
    {
        public GeneratorHandle() { }

        internal Contexts Contexts { get; } = new Contexts();

        protected override void Free()
        {
            Native.lp_generator_free(handle);
            Contexts.Free();
        }
    }

    internal sealed class PipelineHandle : Handle
    {
        public PipelineHandle() { }

        internal Contexts Contexts { get; } = new Contexts();

        protected override void Free()
        {
            Native.lp_pipeline_free(handle);
            Contexts.Free();
        }
    }
}

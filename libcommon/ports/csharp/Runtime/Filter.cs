#nullable enable
using System;
using System.Collections.Generic;
using System.Runtime.InteropServices;

namespace Levelpipe
{
    /// <summary>One of the programs, as its --help describes it.</summary>
    public sealed class Filter
    {
        private Filter(IntPtr filter)
        {
            Name = Marshal.PtrToStringUTF8(Native.lp_filter_name(filter));
            Summary = Marshal.PtrToStringUTF8(Native.lp_filter_summary(filter));
            Options = View.UntilNull(i =>
                Native.lp_filter_option_name(filter, i) == IntPtr.Zero ? null : new FilterOption(filter, i));
        }

        /// <summary>Every filter.</summary>
        public static IReadOnlyList<Filter> All =>
            View.UntilNull(i => Native.lp_filter_at(i) == IntPtr.Zero ? null : new Filter(Native.lp_filter_at(i)));

        /// <summary>Such as "layout-anneal".</summary>
        public string Name { get; }
        /// <summary>What it does.</summary>
        public string Summary { get; }
        /// <summary>What <see cref="Pipeline.Set"/> takes.</summary>
        public IReadOnlyList<FilterOption> Options { get; }
    }

    /// <summary>An option of a filter.</summary>
    public sealed class FilterOption
    {
        internal FilterOption(IntPtr filter, int index)
        {
            Name = Marshal.PtrToStringUTF8(Native.lp_filter_option_name(filter, index));
            Argument = Marshal.PtrToStringUTF8(Native.lp_filter_option_argument(filter, index));
            Help = Marshal.PtrToStringUTF8(Native.lp_filter_option_help(filter, index));
            Choices = View.UntilNull(i => Marshal.PtrToStringUTF8(Native.lp_filter_option_choice(filter, index, i)));
        }

        /// <summary>Its long name, without the dashes.</summary>
        public string Name { get; }
        /// <summary>What its value is called; null for a flag.</summary>
        public string? Argument { get; }
        /// <summary>What it does.</summary>
        public string Help { get; }
        /// <summary>Its values, if it has a fixed few.</summary>
        public IReadOnlyList<string> Choices { get; }
    }
}

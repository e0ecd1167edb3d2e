#nullable enable

namespace Levelpipe
{
    /// <summary>How a layout fares against one of its level's rules.</summary>
    public readonly struct Rule
    {
        private readonly LayoutHandle layout;
        private readonly int index;

        internal Rule(LayoutHandle layout, int index) => (this.layout, this.index) = (layout, index);

        /// <summary>In the level's text.</summary>
        public int Line => Native.lp_layout_rule_line(layout, index);
        /// <summary>0 if it holds; for a soft rule that does not, a length, a share or a count.</summary>
        public double MissedBy => Native.lp_layout_rule_missed_by(layout, index);
    }
}

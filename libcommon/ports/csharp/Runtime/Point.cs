#nullable enable
using System;
using System.Runtime.InteropServices;

namespace Levelpipe
{
    /// <summary>A place or a direction. X grows to the right and Y upward.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public readonly struct Point : IEquatable<Point>
    {
        /// <summary>Makes one.</summary>
        public Point(double x, double y) => (X, Y) = (x, y);

        /// <summary>To the right.</summary>
        public double X { get; }
        /// <summary>Upward.</summary>
        public double Y { get; }

        /// <summary>Whether they are exactly alike.</summary>
        public static bool operator ==(Point a, Point b) => a.Equals(b);
        /// <summary>Whether they differ.</summary>
        public static bool operator !=(Point a, Point b) => !a.Equals(b);

        /// <inheritdoc/>
        public bool Equals(Point other) => X.Equals(other.X) && Y.Equals(other.Y);
        /// <inheritdoc/>
        public override bool Equals(object? obj) => obj is Point other && Equals(other);
        /// <inheritdoc/>
        public override int GetHashCode() => HashCode.Combine(X, Y);
        /// <inheritdoc/>
        public override string ToString() => FormattableString.Invariant($"({X}, {Y})");
    }
}

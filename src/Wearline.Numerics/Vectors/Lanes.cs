using System.Numerics;
using System.Runtime.Intrinsics;

namespace Wearline.Numerics;

/// <summary>A vector of doubles of some width, so that a kernel is written once for every width.</summary>
internal interface ILanes<T>
    where T : struct, ILanes<T>
{
    static abstract int Count { get; }

    static abstract implicit operator T(double value);

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, T right);

    static abstract T operator /(T left, T right);

    static abstract T Load(ReadOnlySpan<double> source);

    static abstract T MultiplyAdd(T left, T right, T addend);

    static abstract T Abs(T value);

    static abstract T Sqrt(T value);

    static abstract T Log(T value);

    static abstract T Exp(T value);

    /// <summary>In each lane, <paramref name="then"/> where left is below right, else <paramref name="otherwise"/>.</summary>
    static abstract T IfLess(T left, T right, T then, T otherwise);

    static abstract bool AnyLess(T left, T right);

    void Store(Span<double> destination);
}

/// <summary>Eight lanes. <see cref="Vector{T}"/> stops at four even where AVX-512 is present.</summary>
internal readonly struct WideLanes(Vector512<double> lanes) : ILanes<WideLanes>
{
    private readonly Vector512<double> lanes = lanes;

    public static int Count => Vector512<double>.Count;

    public static implicit operator WideLanes(double value) => new(Vector512.Create(value));

    public static WideLanes operator +(WideLanes left, WideLanes right) => new(left.lanes + right.lanes);

    public static WideLanes operator -(WideLanes left, WideLanes right) => new(left.lanes - right.lanes);

    public static WideLanes operator *(WideLanes left, WideLanes right) => new(left.lanes * right.lanes);

    public static WideLanes operator /(WideLanes left, WideLanes right) => new(left.lanes / right.lanes);

    public static WideLanes Load(ReadOnlySpan<double> source) => new(Vector512.Create(source));

    public static WideLanes MultiplyAdd(WideLanes left, WideLanes right, WideLanes addend) =>
        new(Vector512.MultiplyAddEstimate(left.lanes, right.lanes, addend.lanes));

    public static WideLanes Abs(WideLanes value) => new(Vector512.Abs(value.lanes));

    public static WideLanes Sqrt(WideLanes value) => new(Vector512.Sqrt(value.lanes));

    public static WideLanes Log(WideLanes value) => new(Vector512.Log(value.lanes));

    public static WideLanes Exp(WideLanes value) => new(Vector512.Exp(value.lanes));

    public static WideLanes IfLess(WideLanes left, WideLanes right, WideLanes then, WideLanes otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(left.lanes, right.lanes), then.lanes, otherwise.lanes));

    public static bool AnyLess(WideLanes left, WideLanes right) => Vector512.LessThanAny(left.lanes, right.lanes);

    public void Store(Span<double> destination) => lanes.CopyTo(destination);
}

/// <summary>The runtime's own width: four lanes with AVX2, two with SSE or Arm's Neon.</summary>
internal readonly struct NarrowLanes(Vector<double> lanes) : ILanes<NarrowLanes>
{
    private readonly Vector<double> lanes = lanes;

    public static int Count => Vector<double>.Count;

    public static implicit operator NarrowLanes(double value) => new(new Vector<double>(value));

    public static NarrowLanes operator +(NarrowLanes left, NarrowLanes right) => new(left.lanes + right.lanes);

    public static NarrowLanes operator -(NarrowLanes left, NarrowLanes right) => new(left.lanes - right.lanes);

    public static NarrowLanes operator *(NarrowLanes left, NarrowLanes right) => new(left.lanes * right.lanes);

    public static NarrowLanes operator /(NarrowLanes left, NarrowLanes right) => new(left.lanes / right.lanes);

    public static NarrowLanes Load(ReadOnlySpan<double> source) => new(new Vector<double>(source));

    public static NarrowLanes MultiplyAdd(NarrowLanes left, NarrowLanes right, NarrowLanes addend) =>
        new(Vector.MultiplyAddEstimate(left.lanes, right.lanes, addend.lanes));

    public static NarrowLanes Abs(NarrowLanes value) => new(Vector.Abs(value.lanes));

    public static NarrowLanes Sqrt(NarrowLanes value) => new(Vector.SquareRoot(value.lanes));

    public static NarrowLanes Log(NarrowLanes value) => new(Vector.Log(value.lanes));

    public static NarrowLanes Exp(NarrowLanes value) => new(Vector.Exp(value.lanes));

    public static NarrowLanes IfLess(NarrowLanes left, NarrowLanes right, NarrowLanes then, NarrowLanes otherwise) =>
        new(Vector.ConditionalSelect(Vector.LessThan(left.lanes, right.lanes), then.lanes, otherwise.lanes));

    public static bool AnyLess(NarrowLanes left, NarrowLanes right) => Vector.LessThanAny(left.lanes, right.lanes);

    public void Store(Span<double> destination) => lanes.CopyTo(destination);
}

namespace CellBench.Circuit;

/// <summary>A function that rises through zero. Structs implement it, so that finding its root allocates nothing.</summary>
internal interface IRising
{
    double At(double x);
}

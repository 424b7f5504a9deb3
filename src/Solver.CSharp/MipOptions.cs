namespace Hybrid;

/// <summary>Settings of the MIP phases.</summary>
public sealed record MipOptions;

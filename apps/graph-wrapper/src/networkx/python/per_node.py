"""The functions that give each node a number or a group, which docstrings do not reliably say.

This is for discovery only. What a run writes is decided by the result itself.
"""

from words import words

PER_NODE_FUNCTIONS = words(
    """approximate_current_flow_betweenness_centrality asyn_fluidc asyn_lpa_communities
    average_neighbor_degree betweenness_centrality betweenness_centrality_subset
    bipartite.betweenness_centrality bipartite.birank
    bipartite.closeness_centrality bipartite.clustering bipartite.color
    bipartite.degree_centrality bipartite.latapy_clustering bipartite.node_redundancy
    bridge_components closeness_centrality closeness_vitality clustering
    communicability_betweenness_centrality connected_components constraint core_number
    current_flow_betweenness_centrality current_flow_betweenness_centrality_subset
    current_flow_closeness_centrality degree_centrality eccentricity edge_betweenness_partition
    edge_current_flow_betweenness_partition effective_size eigenvector_centrality
    eigenvector_centrality_numpy equitable_color fast_label_propagation_communities greedy_color
    greedy_modularity_communities greedy_node_swap_bipartition harmonic_centrality
    in_degree_centrality incremental_closeness_centrality information_centrality
    k_edge_components k_edge_subgraphs katz_centrality katz_centrality_numpy
    kernighan_lin_bisection kosaraju_strongly_connected_components label_propagation_communities
    laplacian_centrality load_centrality louvain_communities lukes_partitioning
    multi_source_dijkstra_path_length naive_greedy_modularity_communities node_clique_number
    number_of_cliques onion_layers out_degree_centrality pagerank panther_similarity
    percolation_centrality second_order_centrality single_source_bellman_ford_path_length
    single_source_dijkstra_path_length single_source_shortest_path_length
    single_target_shortest_path_length spectral_modularity_bipartition square_clustering
    strongly_connected_components subgraph_centrality subgraph_centrality_exp triangles
    trophic_levels weakly_connected_components"""
)

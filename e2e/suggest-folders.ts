/** Folders as people have them, each with the graph that a person would draw, and its size. */
export const FOLDERS = {
  shop: {
    files: {
      'customers.csv': 'id,name,age\n1,Ann,2\n2,Bo,3\n3,Cy,1\n',
      'categories.csv': 'id,name,parent_id\n1,All,\n2,Tools,1\n3,Toys,1\n',
      'products.csv': 'productId,title,categoryId\n1,Saw,2\n2,Ball,3\n3,Kite,3\n',
      'orders.csv': 'order_id,customerId,store_id,total\n1,1,1,9.5\n2,1,2,3\n3,3,1,4\n4,2,1,1\n',
      'order_items.csv': 'order_id,product_id,quantity\n1,1,2\n1,2,1\n2,2,1\n3,3,3\n4,3,1\n',
    },
    graph: [
      'Category 3',
      'Category-HAS_PARENT-Category 2',
      'Customer 3',
      'Order 4',
      'Order-HAS_CUSTOMER-Customer 4',
      'Order-ORDER_ITEM-Product 5',
      'Product 3',
      'Product-HAS_CATEGORY-Category 3',
    ],
    notes: [/^orders.store_id stays a property/],
  },
  office: {
    files: {
      // A data frame saves an integer column with gaps as fractions.
      'employees.csv':
        'emp_id,name,manager_id,dept\n1,Ann,,R\n2,Bo,1.0,R\n3,Cy,1.0,S\n4,Di,3.0,S\n',
      'departments.csv': 'code,name\nR,Research\nS,Sales\n',
      'projects.csv': 'id,title,created_by\n1,Moon,4\n2,Mars,4\n',
      'staffing.csv': 'id,employee_id,project_id\n1,1,1\n2,2,1\n3,2,2\n',
    },
    graph: [
      'Department 2',
      'Employee 4',
      'Employee-HAS_DEPT-Department 4',
      'Employee-HAS_MANAGER-Employee 3',
      'Employee-STAFFING-Project 3',
      'Project 2',
      'Project-CREATED_BY-Employee 2',
    ],
    notes: [],
  },
  social: {
    files: {
      'people.csv': 'id,name\n1,Ann\n2,Bo\n3,Cy\n',
      'knows.csv': 'source,target,since\n1,2,2001\n2,3,2002\n3,1,2003\n',
      'friendships.csv': 'person_id,friend_id\n1,2\n2,3\n',
      'messages.csv': 'id,to,from,text\n1,1,2,hi\n2,1,3,ho\n',
    },
    graph: [
      'Person 3',
      'Person-FRIENDSHIP-Person 2',
      'Person-KNOWS-Person 3',
      'Person-MESSAGE-Person 2',
    ],
    notes: [],
  },
  blog: {
    files: {
      'users.csv': 'id,name\n1,Ann\n2,Bo\n3,Cy\n4,Di\n',
      'posts.csv': 'id,author_id,title\n1,1,x\n2,1,y\n3,2,z\n',
      'comments.csv': 'id,post_id,body\n1,1,q\n2,1,w\n',
      'follows.csv': 'follower_id,followee_id\n1,2\n2,3\n',
      'links.csv': 'source,target\n1,3\n2,3\n',
    },
    graph: [
      'Comment 2',
      'Comment-HAS_POST-Post 2',
      'Post 3',
      'Post-HAS_AUTHOR-User 3',
      'Post-LINK-Post 2',
      'User 4',
      'User-FOLLOWS-User 2',
    ],
    notes: [
      /^links.source is taken to point at posts.id/,
      /^links.target is taken to point at posts.id/,
    ],
  },
  peers: {
    files: {
      'ties.csv': 'user_id,friend_id\n1,2\n2,3\n1,3\n',
    },
    graph: ['User 3', 'User-TIE-User 3'],
    notes: [/^No table lists the User nodes/],
  },
  facts: {
    files: {
      'dim_customer.csv': 'customer_key,name\n1,Ann\n2,Bo\n',
      'dim_store.csv': 'store_key,city\n1,Oslo\n2,Rome\n',
      'dim_product.csv': 'sku,title\nA-1,Saw\nB-2,Ball\n',
      'fact_sales.csv':
        'sale_id,cust_id,store_key,item,units\n1,1,1,A-1,1\n2,1,2,B-2,2\n3,2,2,B-2,1\n',
    },
    graph: [
      'Customer 2',
      'Product 2',
      'Sale 3',
      'Sale-HAS_CUST-Customer 3',
      'Sale-HAS_ITEM-Product 3',
      'Sale-HAS_STORE-Store 3',
      'Store 2',
    ],
    notes: [],
  },
  ring: {
    files: { 'edges.csv': 'Source,Target,Weight\na,b,1\nb,c,2\nc,d,3\n' },
    graph: ['Node 4', 'Node-EDGE-Node 3'],
    notes: [/^No table lists the Node nodes/],
  },
  bank: {
    files: { 'transfers.csv': 'id,amount,from_account,to_account\n1,5,10,11\n2,6,11,X9\n' },
    graph: ['Account 3', 'Account-TRANSFER-Account 2'],
    notes: [/^No table lists the Account nodes/, /"X9" is not a number/],
  },
  rivals: {
    files: { 'rivals.tsv': 'hero\tfoe\nAjax\tHector\nHector\tAchilles\nAjax\tParis\n' },
    graph: ['Node 4', 'Node-RIVAL-Node 3'],
    notes: [/^No table lists/],
  },
  films: {
    files: {
      'movies.csv': 'movieId,title\n1,Up\n2,Big\n3,Jaws\n',
      'ratings.csv': 'userId,movieId,rating\n1,1,4.5\n1,2,3\n2,1,5\n',
    },
    graph: ['Movie 3', 'User 2', 'User-RATING-Movie 3'],
    notes: [/^No table lists the User nodes/],
  },
  untidy: {
    files: {
      'My People (2024).csv':
        'Person ID;_rev;home.city;rowid;select\n1;a;Oslo;1;x\n2;a;Rome;1;x\n2;b;Rome;1;x\n3;a;Oslo;1;x\n;a;Oslo;1;x\n',
      '1 "calls".csv': 'caller,callee\n1,2\n2,3\n3,n/a\n1,3\n2,1\n',
      'broken.csv': 'a,b\n1,2\n1,2,3\n',
      'blank.csv': 'id,name\n',
      'readings.csv': 'low,high\n1.5,2.5\n1.5,2.5\n',
      'colours.csv': 'name,hex\nred,f00\ngreen,0f0\n',
    },
    graph: ['MyPerson 3', 'MyPerson-EDGE_1_CALL-MyPerson 4'],
    notes: [
      /^broken is left out: .*line 3/,
      /^blank is left out: it has no rows/,
      /_rev is renamed 'rev'/,
      /home.city is renamed 'home_city'/,
      /rowid is renamed 'row_id'/,
      /^About 25% of the values of 1 "calls".callee/,
      /^colours is left out: nothing links it/,
      /^readings is left out: no column tells its rows apart/,
      /Person ID is read as text/,
      /Person ID is empty in 1 row/,
      /Person ID repeats an earlier value in 1 row/,
      /"n\/a" is not a number/,
    ],
  },
  scripts: {
    files: {
      '都市.csv': '名前,人口\n東京,14\n大阪,3\n京都,1\n',
      '路線.csv': '始点,終点\n東京,大阪\n東京,京都\n大阪,京都\n',
    },
    graph: ['都市 3', '都市-路線-都市 3'],
    notes: [],
  },
};
